import { AssentError } from './assent-error';

/** Socket errors, and PostgreSQL's classes for connections (08), resources (53) and shutdown or timeout (57, 25P03). */
const OUTAGE_CODE =
  /^(ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN|08...$|53...$|57...$|25P03|25006)/;

/** The PostgreSQL driver and TypeORM give these no code. */
const OUTAGE_MESSAGE =
  /connection terminated|timeout exceeded|read timeout|not queryable|already released|not connected/i;

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message || (errorCode(error) ?? error.name) : String(error);
}

/** Whether storage was out of reach, as opposed to the request or the code being wrong. Worth trying again. */
export function isOutage(error: unknown): boolean {
  return OUTAGE_CODE.test(errorCode(error) ?? '') || OUTAGE_MESSAGE.test(errorMessage(error));
}

/** What the caller is told about something that was thrown. A fault's own text may hold user data and stays behind. */
export function toAssentError(error: unknown): AssentError {
  if (error instanceof AssentError) return error;
  if (isOutage(error)) return new AssentError('Unavailable', 'Storage is unavailable. Try again shortly.');
  return new AssentError('GeneralError', 'Something went wrong on our side. The log has the cause.');
}
