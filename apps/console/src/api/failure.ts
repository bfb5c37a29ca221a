/** What is wrong with each field, by the API's name for it. */
export type Problems = Record<string, string>;

/** What a colleague did to one field of a draft. */
export interface Change {
  field: string;
  from: unknown;
  to: unknown;
  /** The draft has another new value for it. */
  clashes: boolean;
}

/** Something to tell the operator: a refusal by the API, no answer from it, or a form that cannot be sent. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly details: { status?: number; problems?: Problems; retryAfterSeconds?: number; changes?: Change[] } = {},
  ) {
    super(message);
  }
}

export function invalidField(field: string, problem: string): Failure {
  return new Failure(`${field} ${problem}`, { problems: { [field]: problem } });
}

export function toFailure(error: unknown): Failure {
  return error instanceof Failure ? error : new Failure(error instanceof Error ? error.message : String(error));
}

/** `body` is the API's error body, or whatever a proxy in front of it sent instead. */
export function refusal(status: number, body: unknown, retryAfter: string | null): Failure {
  const { message, errors } = (body ?? {}) as { message?: unknown; errors?: Problems };
  const retryAfterSeconds = Number(retryAfter) || undefined;
  const reason = typeof message === 'string' ? message : `Assent answered with status ${status}.`;
  const advice = status === 429 && retryAfterSeconds ? ` Try again in ${retryAfterSeconds} s.` : '';
  return new Failure(reason + advice, { status, problems: errors, retryAfterSeconds });
}

/** The problems of one field, those of its items (`regulations[1]`) included. */
export function problemOf(field: string, problems: Problems = {}): string | undefined {
  return Object.entries(problems).find(([path]) => path === field || path.startsWith(`${field}[`))?.[1];
}
