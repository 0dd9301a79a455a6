/** A template that cannot be compiled, or cannot be filled with some data. */
export class FreeMarkerError extends Error {
  /** Counted within the template. Set by the innermost statement that the error passes through. */
  line: number | undefined;

  constructor(
    readonly reason: string,
    /** It may be good FreeMarker, which this engine lacks. */
    readonly unsupported: boolean = false,
  ) {
    super(reason);
  }

  at(line: number): this {
    this.line ??= line;
    this.message = `${this.reason} (line ${this.line} of the template)`;
    return this;
  }
}

export function unsupported(feature: string): FreeMarkerError {
  return new FreeMarkerError(`${feature} is not supported`, true);
}
