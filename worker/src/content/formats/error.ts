/** Bytes that are not what their headers say, or a payload that cannot be written as the type asked for. */
export class BodyError extends Error {
  override readonly name = 'BodyError';

  constructor(
    message: string,
    /** What a client that sent such a body is told. */
    readonly status: number = 400,
  ) {
    super(message);
  }
}
