/** A mistake in a configuration. Whoever is reading the element adds the place, and goes on to find the others. */
export class ConfigError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Abandons an element whose mistakes have been reported already. */
export class AlreadyReported extends Error {}
