import type { ContactOutcome, DueContact } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { isRecord } from '@assent/validation';
import type { Destination } from '../destinations/destination';
import type { Sent } from '../destinations/outcome.rules';
import { DEFAULT_RETRY_SCHEDULE_SECONDS } from '../destinations/retry.rules';
import { judge } from './agreement.rules';
import type { Session } from './session';
import { type Member, jsonIn } from './tools/answers.rules';
import type { Links } from './tools/tool';
import { ToolError, unlessRefused } from './tools/tool-http';
import { ADAPTERS } from './tools/tools';

/** A 404 or a 409 may come from a change since the member was read. After this many, it is the tool's answer. */
const MOST_RACES = 3;
const HELD_BACK =
  'They may have left since the backup that Assent was restored from. A repair with approval adds them.';

export interface Parcel {
  contact: DueContact;
  /** Filled in as the attempt goes, so that one that fails still tells what it learnt. */
  result: Partial<ContactOutcome>;
}

interface Helpers {
  maySubscribe: boolean;
  linksFor: (userId: string) => Promise<Links>;
  /** The tool's echo may arrive before its answer does, and must be known for one. */
  announceRemoval: (address: string) => Promise<void>;
}

/** The error, and the tool's own words for it. */
function problemOf({ message, meaning }: ToolError): string {
  const said = jsonIn(Buffer.from(meaning.response ?? ''));
  const words = isRecord(said) ? [said.title, said.detail, said.message] : [meaning.response];
  return [message, words.filter((text) => typeof text === 'string').join(': ')].join(' ').trim();
}

/**
 * A list in a mail tool, as a destination. An attempt reads the member first, and sends only what the present state
 * calls for. So a repeat is harmless, and a grant never runs over an unsubscription whose webhook was lost.
 */
export class MailingList implements Destination<Parcel> {
  readonly scheduleSeconds = DEFAULT_RETRY_SCHEDULE_SECONDS;
  readonly neverGivesUp = true;

  constructor(
    private readonly session: Session,
    private readonly helpers: Helpers,
  ) {}

  async send(parcel: Parcel): Promise<Sent> {
    const startedMs = Date.now();
    const error = await this.agree(parcel).then(
      () => undefined,
      (thrown: unknown) => {
        if (thrown instanceof ToolError) return thrown;
        return new ToolError(thrown instanceof AssentError ? thrown.message : "The tool's answer could not be read.");
      },
    );
    const { status = null, response = null, halt, isRefusal } = error?.meaning ?? {};
    if (error && !halt) parcel.result.problem = problemOf(error);
    const attempt = {
      started_at: new Date(startedMs).toISOString(),
      duration_ms: Date.now() - startedMs,
      succeeded: !error,
      status,
      error: error?.message ?? null,
      response,
    };
    const keepsMissing = (status === 404 || status === 409) && parcel.contact.failures >= MOST_RACES;
    return { attempt, halt, refusal: isRefusal || keepsMissing ? 'recipient' : undefined };
  }

  private async agree(parcel: Parcel): Promise<void> {
    const { contact, result } = parcel;
    const { tool, row } = this.session;
    const askedMs = Date.now();
    const member = await tool.find(contact.address);
    const verdict = judge(contact, member, { askedMs, nowMs: Date.now(), trustsOptIns: row.trust_opt_ins });
    Object.assign(result, verdict);

    switch (verdict.difference) {
      case 'missing':
      case 'granted_since':
        return this.subscribe(parcel, member);
      case 'still_subscribed':
        return (await this.move(contact, member)) ? undefined : this.unsubscribe(parcel, member);
      case 'erased':
        return this.erase(parcel, member);
      case 'unsubscribed_there':
        return void (result.choice = { enabled: false, atMs: verdict.leftMs as number });
      case 'opted_in':
        return void (result.choice = { enabled: true, atMs: Math.min(member.optedInMs as number, askedMs) });
      case 'undeliverable':
        return void (result.suppress = member.status === 'bounced' ? 'bounce' : 'complaint');
      case 'no_consent':
        return;
    }
    result.isGone = member.status === 'absent' || member.isOutsider;
    if (member.lingers && contact.choice === 'refused') await this.unsubscribe(parcel, member);
    if (verdict.joinedMs === undefined || contact.hasLinks) return;
    await tool.setLinks(member, await this.linksOf(parcel));
    result.linkedFor = contact.userId;
  }

  private async subscribe(parcel: Parcel, member: Member): Promise<void> {
    const { contact, result } = parcel;
    if (!this.helpers.maySubscribe) return void Object.assign(result, { retryInMs: 5000, isExcused: true });
    const restoredMs = this.session.row.restored_at?.getTime() ?? -1;
    const isKnownSince = Math.max(contact.chosenMs, contact.joinedMs ?? 0, contact.removedMs ?? 0) > restoredMs;
    if (result.difference === 'missing' && !isKnownSince) return void (result.problem = HELD_BACK);

    const links = await this.linksOf(parcel);
    const joinedMs = Date.now();
    await this.session.tool.subscribe(member, links);
    Object.assign(result, { joinedMs, linkedFor: contact.userId });
  }

  /** No link is better than one that the tool has cut. */
  private async linksOf({ contact, result }: Parcel): Promise<Links> {
    const links = await this.helpers.linksFor(contact.userId as string);
    const { name, fieldBytes = Infinity } = ADAPTERS[this.session.row.type];
    if ([links.unsubscribe, links.preferences].every((url) => Buffer.byteLength(url) <= fieldBytes)) return links;
    result.problem = `Their links are longer than the ${fieldBytes} bytes that ${name} keeps, and were left empty.`;
    return { unsubscribe: '', preferences: '' };
  }

  private async unsubscribe({ contact, result }: Parcel, member: Member): Promise<void> {
    // Unless it is known to have worked, an unsubscription that is found later counts as the person's own.
    result.removedMs = contact.removedMs ?? 0;
    await this.helpers.announceRemoval(contact.address);
    await this.session.tool.unsubscribe(member);
    result.removedMs = Date.now();
  }

  /** Keeps what else the tool knows of them. Where it will not, the old address is unsubscribed and the new one added. */
  private async move({ movedTo }: DueContact, member: Member): Promise<boolean> {
    const { tool } = this.session;
    if (!movedTo || (await tool.find(movedTo)).exists) return false;
    await tool.move(member, movedTo).catch(unlessRefused);
    return (await tool.find(member.address)).status !== 'subscribed';
  }

  /** If the tool will not delete them, it must at least stop mailing them. */
  private async erase(parcel: Parcel, member: Member): Promise<void> {
    try {
      await this.session.tool.erase(member);
      parcel.result.isGone = true;
    } catch (error) {
      if (error instanceof ToolError && error.meaning.isRefusal && member.status === 'subscribed')
        await this.unsubscribe(parcel, member);
      throw error;
    }
  }
}
