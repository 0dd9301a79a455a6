/** WS-Security's fault codes, each with all that the sender is told. */
const REASONS = {
  InvalidSecurity: 'The message does not meet the security policy',
  FailedAuthentication: 'The security token could not be authenticated or authorized',
  FailedCheck: 'The signature or decryption was invalid',
  MessageExpired: 'The message has expired',
} as const;

/** Why a message is not accepted. Its text is for the log alone. */
export class Refusal extends Error {
  constructor(
    readonly code: keyof typeof REASONS,
    cause: string,
  ) {
    super(cause);
  }

  get reason(): string {
    return REASONS[this.code];
  }
}
