import { JsonPathError } from '../json-path/index.ts';
import { Scanner } from '../json-path/scanner.ts';

export const NAME = /[\p{L}\p{N}_@$][\p{L}\p{N}_$-]*/uy;

const STRING = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/sy;

/** A position in the text between `${` and `}`. */
export class SourceReader extends Scanner {
  /** A backslash that begins no escape stays, so that `'\.'` is the regular expression that it looks like. */
  override string(): string | undefined {
    const found = this.token(STRING);
    if (!found && /['"]/.test(this.text.charAt(this.at))) throw this.invalid('a string is never closed');
    return (found?.[1] ?? found?.[2])?.replace(/\\(?:['"\\/bfnrt]|u[\da-fA-F]{4})/g, (sequence) =>
      sequence === "\\'" ? "'" : JSON.parse(`"${sequence}"`),
    );
  }

  override invalid(cause: string, at: number = this.at): JsonPathError {
    return new JsonPathError(`Invalid expression \${${this.text}}: ${cause} at position ${at + 1}`, at);
  }
}
