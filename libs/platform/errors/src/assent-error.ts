const STATUS_BY_NAME = {
  BadRequest: 400,
  NotAuthenticated: 401,
  Forbidden: 403,
  NotFound: 404,
  Conflict: 409,
  PreconditionFailed: 412,
  PayloadTooLarge: 413,
  UnsupportedMediaType: 415,
  TooManyRequests: 429,
  GeneralError: 500,
  Unavailable: 503,
} as const;

export type ErrorName = keyof typeof STATUS_BY_NAME;

/** What is wrong with each field, keyed by its path, such as `consents.purposes[0].enabled`. */
export type Problems = Record<string, string>;

/** An error as it crosses the bus and as HTTP callers receive it. */
export interface ErrorBody {
  code: number;
  name: ErrorName;
  message: string;
  errors: Problems;
}

/** A refusal that is meant for the caller. Anything else that is thrown is a fault, and is logged instead of shown. */
export class AssentError extends Error {
  readonly code: number;

  constructor(
    override readonly name: ErrorName,
    message: string,
    readonly errors: Problems = {},
  ) {
    super(message);
    this.code = STATUS_BY_NAME[name];
  }

  static fromBody({ name, message, errors }: ErrorBody): AssentError {
    return new AssentError(name, message, errors);
  }

  /** For a framework's error, which has only a status. */
  static ofStatus(status: number, message: string): AssentError {
    const name = (Object.keys(STATUS_BY_NAME) as ErrorName[]).find((known) => STATUS_BY_NAME[known] === status);
    return new AssentError(name ?? (status < 500 ? 'BadRequest' : 'GeneralError'), message);
  }

  toBody(): ErrorBody {
    return { code: this.code, name: this.name, message: this.message, errors: this.errors };
  }
}

export function invalidFields(problems: Problems): AssentError {
  const message = Object.entries(problems).map(([field, problem]) => `${field} ${problem}`);
  return new AssentError('BadRequest', message.join('; '), problems);
}

export function invalidField(field: string, problem: string): AssentError {
  return invalidFields({ [field]: problem });
}

export function notFound(thing: string): AssentError {
  return new AssentError('NotFound', `${thing} not found`);
}
