import { createHash } from 'node:crypto';
import type { ConsentEvent } from '@assent/event-schema';
import { eventWith } from '@assent/test-stack';
import type { Installation } from './installation';
import { userNumber } from './user-numbers';
import { type Workload, load } from './load';

/** Narrow users have three purposes. Wide ones have answered an advertising notice too. */
export const WIDTHS = ['narrow', 'wide'] as const;
export type Width = (typeof WIDTHS)[number];

const VENDORS = 800;
const WITH_LEGITIMATE_INTEREST = 300;

/** The seed decides which vendors are allowed, so no two users' lists are alike, and every run has the same. */
export function vendorChoices(seed: string, count: number): { enabled: string[]; disabled: string[] } {
  const coins = createHash('shake128', { outputLength: count }).update(seed).digest();
  const choices = { enabled: [] as string[], disabled: [] as string[] };
  coins.forEach((coin, n) => choices[coin % 2 ? 'enabled' : 'disabled'].push(`vendor-${n}`));
  return choices;
}

function firstConsents(width: Width, user: string): ConsentEvent['consents'] {
  const { consents } = eventWith({ newsletter: true, analytics: true, ads: false });
  if (width === 'narrow') return consents;
  const { enabled: enabled_li, disabled: disabled_li } = vendorChoices(`${user} li`, WITH_LEGITIMATE_INTEREST);
  return { ...consents, vendors: { ...vendorChoices(user, VENDORS), enabled_li, disabled_li } };
}

/** Stores users of one width. Each of the writes then turns one purpose of one of them round. */
export async function populate(
  assent: Installation,
  width: Width,
  users: number,
): Promise<{ writes: Workload; reads: Workload }> {
  const userOf = (n: number): string => `${width}-${userNumber(n, users)}`;
  const first = assent.events(userOf, (n) => ({ consents: firstConsents(width, userOf(n)) }));
  const { errors } = await load(first, { seconds: 300, count: users, connections: 16 });
  if (errors > 0) throw new Error(`Could not store the ${width} users`);
  await assent.relayed();
  return {
    writes: assent.events(userOf, (n) => eventWith({ newsletter: Math.floor(n / users) % 2 === 1 })),
    reads: assent.reads(userOf),
  };
}
