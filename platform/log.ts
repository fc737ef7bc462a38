import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { traceFields } from './telemetry/spans.ts';

export type { Logger };

/** Libraries hang addresses and values on their errors, so only these parts are logged. */
function safeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  return { type: error.name, code: (error as NodeJS.ErrnoException).code, stack: error.stack };
}

/** JSON lines on standard error. Log ids, never people. */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      base: undefined,
      mixin: traceFields,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: safeError },
    },
    destination({ fd: 2, sync: true }),
  );
}

/** For what an operator reads on the console, as opposed to the log. */
export function print(text = ''): void {
  process.stdout.write(`${text}\n`);
}
