/** A path that does not parse, or a function in it that has nothing to work on. */
export class JsonPathError extends Error {
  override readonly name = 'JsonPathError';

  constructor(
    message: string,
    /** Of a syntax error: its index in the source. */
    readonly position?: number,
  ) {
    super(message);
  }
}
