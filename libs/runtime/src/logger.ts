import { destination, type Logger, pino, stdTimeFunctions } from 'pino';

export type { Logger };

const URL_PASSWORD = /(\b[a-z][a-z0-9+.-]*:\/\/[^\s:/@]*):[^\s/]*@/gi;

function hidePasswords(text: string): string {
  return text.replace(URL_PASSWORD, '$1:***@');
}

/** Drivers hang their whole client, password included, on an error, so only these fields are logged. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: hidePasswords(String(error)) };
  const { code } = error as NodeJS.ErrnoException;
  return {
    type: error.name,
    code,
    message: hidePasswords(error.message),
    stack: hidePasswords(error.stack ?? ''),
    cause: error.cause === undefined ? undefined : describeError(error.cause),
  };
}

/** One JSON object a line, on stderr, so that stdout holds only a command's result. */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination({ fd: 2, sync: true }),
  );
}

const WARNING_INTERVAL_MS = 10_000;

/** For loops that fail the same way all through an outage: one line now and then, not a flood. */
export function throttledWarning(logger: Logger, message: string): (error: unknown) => void {
  let quietUntilMs = 0;
  return (err) => {
    if (performance.now() < quietUntilMs) return;
    quietUntilMs = performance.now() + WARNING_INTERVAL_MS;
    logger.warn({ err }, message);
  };
}
