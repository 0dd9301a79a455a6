/** Text that is not JSON, or XML that has no JSON form. */
export class JsonError extends Error {
  override readonly name = 'JsonError';

  constructor(
    message: string,
    /** The input may be valid, but is beyond a configured limit. */
    readonly limit: boolean = false,
  ) {
    super(message);
  }
}
