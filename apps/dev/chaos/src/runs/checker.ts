import { setTimeout as sleep } from 'node:timers/promises';
import { Receiver, runSql } from '@assent/test-stack';
import { Gateways } from '../drive/gateways';
import { Organization, type Target } from '../drive/organization';
import { Player, Tally } from '../drive/player';
import { type History, forAnyRelease, invent } from '../histories/invent';
import { shrink } from '../histories/shrink';
import { type Round, explain } from '../model/explain';
import { webhookProblems } from '../receiver/problems';
import { Inbox } from '../receiver/inbox';

export interface Pace {
  /** How often statuses are read back. They always are at a history's end. */
  roundsPerLook: number;
  /** Replicas of an earlier release answer some of the requests. */
  isMixed?: boolean;
  /** How long lines wait for others to share an import with. */
  importEveryMs: number;
}

export interface Finding {
  /** `seed/number` plays it again. */
  history: string;
  kind: 'status' | 'webhooks' | 'log' | 'catalogue';
  text: string;
}

function transcriptOf(rounds: Round[]): string {
  const lines = rounds.flatMap(({ at, calls }) =>
    calls.map(({ step, answer }) => `  at ${at}: ${JSON.stringify(step)} -> ${JSON.stringify(answer ?? 'no answer')}`),
  );
  return lines.join('\n');
}

/** Plays histories against one Assent, and holds the outcome against the model and against the receiver's belief. */
export class Checker {
  readonly tally = new Tally();
  readonly playing = new Set<Player>();
  private readonly findings: Finding[] = [];
  private readonly played = new Map<string, Pick<Player, 'tag' | 'users'>>();
  private tags = 0;

  private constructor(
    readonly gateways: Gateways,
    readonly receiver: Receiver,
    readonly inbox: Inbox,
    readonly organizations: [exact: Organization, email: Organization],
    private readonly databaseUrl: string,
    private readonly pace: Pace,
  ) {}

  static async start(target: Target, pace: Pace): Promise<Checker> {
    const inbox = new Inbox();
    const receiver = await Receiver.start((request) => inbox.note(request), { remembers: false });
    const organizations = await Promise.all([
      Organization.create(target, 'exact', receiver.url, pace.importEveryMs),
      Organization.create(target, 'email', receiver.url, pace.importEveryMs),
    ]);
    const gateways = new Gateways(target.gatewayUrls);
    return new Checker(gateways, receiver, inbox, organizations, target.endpoints.DATABASE_URL, pace);
  }

  get historyCount(): number {
    return this.played.size;
  }

  /** Whether the model has disagreed with an answer or a status so far. */
  get hasFindings(): boolean {
    return this.findings.length > 0;
  }

  /** `name` is `seed/number`. */
  async check(name: string): Promise<void> {
    const { tag, users, rounds } = await this.play(name, this.historyOf(name), this.pace.roundsPerLook, this.tally);
    this.played.set(name, { tag, users });
    const mismatch = explain(rounds);
    if (!mismatch) return;
    const text = `${mismatch.text}\n${transcriptOf(rounds.slice(0, mismatch.round + 1))}`;
    this.findings.push({ history: name, kind: 'status', text });
  }

  /** Waits until no webhook is left, or for as long as more keep coming, and gives all that was found. */
  async verdict(patienceMs: number): Promise<Finding[]> {
    for (let seen = -1, sinceMs = Date.now(); Date.now() - sinceMs < patienceMs; await sleep(200)) {
      if (seen !== this.inbox.count) [seen, sinceMs] = [this.inbox.count, Date.now()];
      if (await this.isDrained()) break;
    }

    const findings = [...this.findings];
    for (const [history, { tag, users }] of this.played)
      for (const text of webhookProblems(this.inbox.of(tag), users).slice(0, 1))
        findings.push({ history, kind: 'webhooks', text });
    const onTheirWay = await this.changesOnTheirWay();
    if (onTheirWay > 0)
      findings.push({ history: 'all', kind: 'webhooks', text: `${onTheirWay} changes have not reached a dispatcher` });
    for (const status of ['pending', 'dead'] as const) {
      const count = await this.left(status);
      if (count > 0) findings.push({ history: 'all', kind: 'webhooks', text: `${count} deliveries are ${status}` });
    }
    return findings;
  }

  /** The fewest steps of a history that the model still disagrees with, if it fails again at all. */
  async minimal(name: string): Promise<string | undefined> {
    let last: string | undefined;
    const fails = async (history: History, roundsPerLook = Infinity): Promise<boolean> => {
      const { rounds } = await this.play(name, history, roundsPerLook, new Tally());
      const mismatch = explain(rounds);
      if (mismatch) last = `${transcriptOf(rounds.slice(0, mismatch.round + 1))}\n${mismatch.text}`;
      return mismatch !== undefined;
    };

    const history = this.historyOf(name);
    const mismatch = explain((await this.play(name, history, 1, new Tally())).rounds);
    if (!mismatch) return undefined;
    await fails(await shrink(history.slice(0, mismatch.round + 1), fails), 1);
    return last;
  }

  async stop(): Promise<void> {
    this.gateways.close();
    await this.receiver.stop();
  }

  private historyOf(name: string): History {
    return this.pace.isMixed ? forAnyRelease(invent(name)) : invent(name);
  }

  private async play(name: string, history: History, roundsPerLook: number, tally: Tally): Promise<Player> {
    const organization = this.organizations[Number(name.split('/')[1]) % 3 === 2 ? 1 : 0];
    const player = new Player(`h${++this.tags}`, organization, this.gateways, tally);
    this.playing.add(player);
    await player.play(history, roundsPerLook).finally(() => this.playing.delete(player));
    return player;
  }

  /** In this order, since a change that is on its way is not pending yet. No history misses one that alters nothing. */
  private async isDrained(): Promise<boolean> {
    return (await this.changesOnTheirWay()) === 0 && (await this.left('pending')) === 0;
  }

  private async changesOnTheirWay(): Promise<number> {
    const [row] = await runSql<{ count: number }>(
      this.databaseUrl,
      'SELECT count(*)::int FROM consents.outbox WHERE id > (SELECT low_water FROM webhooks.stream_position)',
    );
    return row?.count ?? 0;
  }

  private async left(status: 'pending' | 'dead'): Promise<number> {
    const [exact, email] = await Promise.all([this.organizations[0].deliveries(), this.organizations[1].deliveries()]);
    return exact[status] + email[status];
  }
}
