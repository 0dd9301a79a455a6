/** A place in XML text. Both numbers count from 1. */
export interface XmlPosition {
  readonly line: number;
  readonly column: number;
}

/** XML that cannot be read or written. `line` and `column` are 0 where the fault has no place in a text. */
export class XmlError extends Error {
  override readonly name = 'XmlError';
  readonly line: number;
  readonly column: number;

  constructor(
    readonly reason: string,
    position?: XmlPosition,
    /** The XML may be well-formed, but it exceeds a limit. */
    readonly limit: boolean = false,
  ) {
    super(position ? `${reason} (line ${position.line}, column ${position.column})` : reason);
    this.line = position?.line ?? 0;
    this.column = position?.column ?? 0;
  }
}
