export type LogLevel = 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal';
export const LOG_LEVELS: readonly LogLevel[] = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];
export const LOG_FORMATS = ['text', 'json'] as const;
export type LogFormat = (typeof LOG_FORMATS)[number];

export interface LogFields {
  /** Who speaks, such as `{api:Orders}`. */
  readonly source?: string;
  readonly requestId?: string;
  readonly traceId?: string;
}

export interface Logger {
  write(level: LogLevel, text: string, fields?: LogFields): void;
}

/** Logs to standard output. Text lines hold their text verbatim; JSON lines are one line whatever they hold. */
export async function createLogger(format: LogFormat, threshold: LogLevel = 'info'): Promise<Logger> {
  if (format === 'json') {
    const { pino } = await import('pino');
    const logger = pino({
      level: threshold,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    });
    return { write: (level, text, fields = {}) => logger[level](fields, '%s', text) };
  }
  const enabled = new Set(LOG_LEVELS.slice(LOG_LEVELS.indexOf(threshold)));
  return {
    write(level, text, { source, requestId, traceId } = {}) {
      if (!enabled.has(level)) return;
      const parts = [new Date().toISOString(), level.toUpperCase().padEnd(5), requestId, traceId, source];
      process.stdout.write(`${parts.filter(Boolean).join(' ')} ${text}\n`);
    },
  };
}
