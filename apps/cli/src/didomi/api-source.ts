import { chunksOf } from '@assent/batching';
import {
  type Complain,
  type Page,
  type Source,
  type SourceUser,
  choicesIn,
  nameOfUser,
} from '@assent/consents-service';
import { DEFAULT_REGULATION } from '@assent/event-schema';
import { type JsonRecord, isRecord } from '@assent/validation';
import { type DidomiClient, Refusal, rowsIn } from './client';

/** Didomi's documentation names the first four, and its SDKs the others. */
const OTHER_REGULATIONS = 'cpra cpa ctdpa vcdpa ccpa ucpa dpdpa fdbr idpl mcdpa nhpa njdpa ocpa tdpsa none'.split(' ');
const REQUESTS_AT_ONCE = 4;

interface Position {
  /** Those whose users are still to be listed. The cursor is in the first. */
  regulations: string[];
  cursor?: string;
  /** Those under which somebody has a choice. */
  used: string[];
}

const isRefused = (error: unknown, ...statuses: number[]): error is Refusal =>
  error instanceof Refusal && statuses.includes(error.status);

/**
 * Didomi's API shows users under one regulation at a time, and events for one user at a time. So the first list brings
 * each user's events under all regulations, and the other lists bring only those whom it lacked.
 */
export class ApiSource implements Source {
  private known: string[] = [];
  private used: string[] = [];

  constructor(
    private readonly client: DidomiClient,
    private readonly asked: string[],
    private readonly isCopied: (user: SourceUser) => Promise<boolean>,
    private readonly complain: Complain,
  ) {}

  async *pages(from?: object): AsyncGenerator<Page> {
    this.known = await this.regulations();
    const start: Position = (from as Position | undefined) ?? { regulations: this.known, used: [] };
    let { regulations, cursor } = start;
    const used = new Set(start.used);
    while (regulations[0] !== undefined) {
      const regulation = regulations[0];
      for await (const [rows, next] of this.client.cursorPages('/consents/users', { regulation }, cursor)) {
        const users: SourceUser[] = [];
        for (const some of chunksOf(rows, REQUESTS_AT_ONCE))
          users.push(...(await Promise.all(some.map((user) => this.withEvents({ user, regulation })))).flat());
        for (const user of rows) {
          if (choicesIn(user.consents).size > 0) used.add(regulation);
          for (const name of regulationsOf(user) ?? []) used.add(name);
        }
        // An Assent lists everyone under any regulation, and says which ones each has.
        if (regulation === DEFAULT_REGULATION && rows.some(regulationsOf)) regulations = [regulation];
        if (next === undefined) regulations = regulations.slice(1);
        yield { users, next: { regulations, cursor: next, used: [...used] } satisfies Position };
      }
      cursor = undefined;
    }
    this.used = [...used];
  }

  async *statuses(): AsyncGenerator<SourceUser[]> {
    for (const regulation of new Set([DEFAULT_REGULATION, ...this.used])) {
      for await (const [rows] of this.client.cursorPages('/consents/users', { regulation }))
        yield rows.map((user) => ({ user, regulation }));
    }
  }

  async proof(id: string): Promise<string | undefined> {
    try {
      const proof = await this.client.get(`/consents/proofs/${encodeURIComponent(id)}`);
      return isRecord(proof) && typeof proof.file === 'string' ? proof.file : undefined;
    } catch (error) {
      if (isRefused(error, 400, 404)) return undefined;
      throw error;
    }
  }

  /** Those that the source does not refuse. An Assent need not be asked, since its users name theirs. */
  private async regulations(): Promise<string[]> {
    const known = new Set([DEFAULT_REGULATION, ...this.asked]);
    for (const regulation of OTHER_REGULATIONS) {
      try {
        const users = rowsIn(await this.client.get('/consents/users', { regulation }), '/consents/users');
        if (users.some(regulationsOf)) break;
        known.add(regulation);
      } catch (error) {
        if (!isRefused(error, 400, 404, 422)) throw error;
      }
    }
    return [...known];
  }

  /** A user whose events cannot be read is left out, so that no event is made up from their status. */
  private async withEvents(listed: SourceUser): Promise<SourceUser[]> {
    const { user, regulation } = listed;
    if (regulation !== DEFAULT_REGULATION && (await this.isCopied(listed))) return [listed];
    const query = {
      user_id: String(user.id),
      'status[$in]': ['confirmed', 'pending_approval'],
      ...(regulationsOf(user) ? { $all_regulations: true } : { 'regulation[$in]': this.known }),
    };
    try {
      const events: JsonRecord[] = [];
      for await (const [rows] of this.client.cursorPages('/consents/events', query)) events.push(...rows);
      return [{ ...listed, events }];
    } catch (error) {
      if (!isRefused(error, 400, 404)) throw error;
      this.complain(`The events of ${nameOfUser(user)}`, error);
      return [];
    }
  }
}

function regulationsOf({ regulations }: JsonRecord): string[] | undefined {
  return Array.isArray(regulations) ? regulations.map(String) : undefined;
}
