import { addressOf, fieldOf } from '../users/address.rules';
import type { AudienceRepository, Inquiry, NamedUser } from './audience.repository';
import { type Verdict, judge } from './verdict.rules';

/** A cell is cut here, so that a page of large profiles stays small. */
const MAX_CELL_LENGTH = 1000;

export interface Judged {
  /** Their organization user ID. */
  id: string;
  verdict: Verdict;
  /** Only where the inquiry has an `addressField`. */
  address?: string;
  /** The fields that were asked for. */
  cells: string[];
}

/** What an ID finds. */
export interface Found {
  id: string;
  owner?: Judged & { ref: string };
  former?: Verdict;
}

function cellOf(value: unknown): string {
  const text = typeof value === 'string' ? value : value == null ? '' : JSON.stringify(value);
  return text.length > MAX_CELL_LENGTH
    ? [...text.slice(0, 2 * MAX_CELL_LENGTH)].slice(0, MAX_CELL_LENGTH).join('')
    : text;
}

export function judged(user: NamedUser, inquiry: Inquiry, nowMs: number, fields: string[] = []): Judged {
  const { question, catalogue, reader, addressField } = inquiry;
  const verdict = judge(reader.read(user), question, catalogue, nowMs);
  if (addressField === undefined) return { id: user.id, verdict, cells: [] };
  const profile = reader.profileOf(user);
  const address = addressOf(user.id, profile, addressField);
  const cells = fields.map((field) => cellOf(field === 'email' ? address : fieldOf(profile, field)));
  return { id: user.id, verdict, address, cells };
}

/** A former owner counts only where the ID has no owner with a say. */
export async function findEach(users: AudienceRepository, inquiry: Inquiry, ids: string[]): Promise<Found[]> {
  const nowMs = Date.now();
  const owners = await users.find(inquiry, 'owner', ids, (user) =>
    Object.assign(judged(user, inquiry, nowMs), { ref: user.ref }),
  );
  const found = ids.map((id, index): Found => ({ id, owner: owners[index] }));

  const undecided = found.filter(({ owner }) => !owner || owner.verdict.reason === 'no_choice');
  const undecidedIds = undecided.map(({ id }) => id);
  const verdicts = await users.find(inquiry, 'former', undecidedIds, (user) => judged(user, inquiry, nowMs).verdict);
  undecided.forEach((one, index) => (one.former = verdicts[index]));
  return found;
}
