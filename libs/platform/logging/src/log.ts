import { errorCode, errorMessage } from '@assent/errors';
import type { LoggerService } from '@nestjs/common';
import pino from 'pino';
import type { Environment } from '@assent/settings';

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

type Write = (fields: object, message: string) => void;

/** JSON lines on standard output. Never pass it a user ID, a digest, a token or a secret. An error goes in `err`. */
export abstract class Log {
  abstract debug: Write;
  abstract info: Write;
  abstract warn: Write;
  abstract error: Write;
}

/** Database and HTTP errors carry their query's parameters and request's headers, so only these four fields pass. */
function describeError(error: unknown): object {
  const { name, stack } = error instanceof Error ? error : { name: undefined, stack: undefined };
  return { name, code: errorCode(error), message: errorMessage(error), stack };
}

export function createLog(service: string, environment: Environment): Log {
  return pino({
    level: environment.oneOf('ASSENT_LOG_LEVEL', LEVELS, 'info'),
    base: { service },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: describeError },
  });
}

/** Sends Nest's own messages to the log. A failed start is left to the command line, which says it plainly. */
export function nestLogger(log: Log): LoggerService {
  const text = (message: unknown): string => errorMessage(message);
  return {
    log: (message: unknown) => log.debug({}, text(message)),
    warn: (message: unknown) => log.warn({}, text(message)),
    error: (message: unknown, ...details: unknown[]) => {
      if (!details.includes('ExceptionHandler')) log.error({}, text(message));
    },
  };
}
