import { SetupError } from '@assent/errors';

/** Reads settings from environment variables. A wrong value stops the start, with the variable's name. */
export class Environment {
  constructor(private readonly variables: Record<string, string | undefined>) {}

  /** These settings, with `defaults` filling in what is unset. */
  withDefaults(defaults: Record<string, string | undefined>): Environment {
    const set = Object.entries(this.variables).filter(([name]) => this.optional(name) !== undefined);
    return new Environment({ ...defaults, ...Object.fromEntries(set) });
  }

  optional(name: string): string | undefined {
    return this.variables[name]?.trim() || undefined;
  }

  required(name: string, hint: string): string {
    const value = this.optional(name);
    if (value === undefined) throw new SetupError(`${name} is not set. ${hint}`);
    return value;
  }

  /** A comma-separated list. */
  list(name: string): string[] {
    const items = (this.optional(name) ?? '').split(',');
    return items.map((item) => item.trim()).filter(Boolean);
  }

  integer(name: string, fallback: number, min = 1, max = 2 ** 31 - 1): number {
    const text = this.optional(name);
    if (text === undefined) return fallback;
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new SetupError(`${name} must be a whole number from ${min} to ${max}, not "${text}".`);
  }

  oneOf<Value extends string>(name: string, values: readonly Value[], fallback: Value): Value {
    const text = this.optional(name)?.toLowerCase() ?? fallback;
    if (values.includes(text as Value)) return text as Value;
    throw new SetupError(`${name} must be one of ${values.join(', ')}, not "${text}".`);
  }

  flag(name: string, fallback: boolean): boolean {
    return this.oneOf(name, ['true', 'false'], fallback ? 'true' : 'false') === 'true';
  }

  /** The value is left out of the message, since a URL may hold a password. */
  httpUrl(name: string): string | undefined {
    const text = this.optional(name);
    if (text === undefined || (/^https?:\/\//i.test(text) && URL.canParse(text))) return text;
    throw new SetupError(`${name} must be a URL that starts with http:// or https://.`);
  }
}
