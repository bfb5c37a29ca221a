/** A row of `pg_settings`. The source is `client` for what the URL itself asked for. */
export interface FoundSetting {
  name: string;
  setting: string;
  source: string;
}

/** What our SQL and the driver's parsers are written for. */
const FIXED: Record<string, string> = {
  // A write waits for its user's lock, and must then see what the holder committed.
  default_transaction_isolation: 'read committed',
  DateStyle: 'ISO, MDY',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  bytea_output: 'hex',
  extra_float_digits: '1',
  array_nulls: 'on',
  standard_conforming_strings: 'on',
  transform_null_equals: 'off',
  // Compiling takes longer than any of our queries.
  jit: 'off',
};

/** A frozen replica must not hold a user's lock for ever. */
const BOUNDED = ['statement_timeout', 'idle_in_transaction_session_timeout'];
const UNBOUNDED = ['lock_timeout', 'idle_session_timeout', 'transaction_timeout'];
export const STATEMENT_TIMEOUT_MS = 30_000;

export const SETTING_NAMES = [...Object.keys(FIXED), ...BOUNDED, ...UNBOUNDED, 'synchronous_commit'];

/**
 * What a session must be set to, whatever the defaults of its server, database and role. Only what was found is set,
 * since older servers lack some of the timeouts.
 */
export function sessionSettings(found: FoundSetting[], { timeouts }: { timeouts: boolean }): Record<string, string> {
  const wanted = ({ name, setting, source }: FoundSetting): string | undefined => {
    // An answer promises that the commit is on disk. Every other level keeps that promise, and is the operator's choice.
    if (name === 'synchronous_commit') return setting === 'off' ? 'on' : undefined;
    if (name in FIXED) return FIXED[name];
    if (source === 'client') return undefined;
    if (BOUNDED.includes(name)) return String(timeouts ? STATEMENT_TIMEOUT_MS : 0);
    return UNBOUNDED.includes(name) ? '0' : undefined;
  };
  const settings: Record<string, string> = {};
  for (const row of found) {
    const value = wanted(row);
    if (value !== undefined) settings[row.name] = value;
  }
  return settings;
}
