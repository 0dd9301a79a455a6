export type XPathSyntaxErrorKind = 'syntax' | 'unknown-function' | 'unknown-variable' | 'unbound-prefix';

/** An expression that cannot be compiled. */
export class XPathSyntaxError extends Error {
  override readonly name = 'XPathSyntaxError';

  constructor(
    readonly kind: XPathSyntaxErrorKind,
    message: string,
  ) {
    super(message);
  }
}

/** A value of the wrong type, met while an expression runs. */
export class XPathTypeError extends Error {
  override readonly name = 'XPathTypeError';
}
