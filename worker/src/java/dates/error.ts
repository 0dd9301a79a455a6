/** An invalid date pattern, a text that does not fit one, or a value that lacks a field the pattern prints. */
export class DateError extends Error {
  override readonly name = 'DateError';
}
