/** A pattern or replacement that is invalid or has no translation, or a match that was stopped. */
export class RegexError extends Error {
  override readonly name = 'RegexError';

  constructor(
    message: string,
    /** The pattern is valid, but matching it went beyond a limit. */
    readonly limit: boolean = false,
  ) {
    super(message);
  }
}
