import { setTimeout as sleep } from 'node:timers/promises';
import { isAddress } from '@assent/addresses';
import { chunksOf } from '@assent/batching';
import { Bus } from '@assent/bus';
import {
  type Comparison,
  type Contact,
  DifferenceCounts,
  type Finding,
  INWARD_KINDS,
  PRIORITY,
} from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { type Verdict, isLargeShare, judge } from './agreement.rules';
import type { Run } from './connector.entity';
import { ConnectorsRepository } from './connectors.repository';
import type { Session } from './session';
import type { Member } from './tools/answers.rules';

const AT_ONCE = 500;
/** A poll unsubscribes no more than this. More are left to a comparison, which can wait for approval. */
const MOST_IN_A_POLL = 9;

interface Pair extends Verdict {
  member: Member;
  contact: Contact;
}

export type Findings = Pick<Comparison, 'subscribed' | 'counts' | 'needs_approval'>;

/**
 * Goes through a tool's whole list, a page at a time. It changes neither side: it only makes contacts due, and the
 * courier reads each again before it acts. So a page that is out of date, or has shifted, can do no harm.
 */
@Injectable()
export class Comparer {
  constructor(
    private readonly connectors: ConnectorsRepository,
    private readonly bus: Bus,
  ) {}

  async compare(session: Session, run: Run, runMs: number): Promise<Findings> {
    const { row, signal } = session;
    const connectorId = row.id;
    while (!(await this.bus.request('assent.contacts.progress', { connectorId })).isReady)
      await sleep(200, undefined, { signal });
    if (run !== 'report') await this.takeBounces(session);

    const counts = new DifferenceCounts();
    let [subscribed, leaving] = [0, 0];
    for await (const pairs of this.pairs(session)) {
      for (const { member, difference } of pairs) {
        if (difference) counts[difference]++;
        if (member.status !== 'subscribed') continue;
        subscribed++;
        if (difference === 'still_subscribed' || difference === 'erased') leaving++;
      }
      const sightings = pairs.map(({ member, difference, joinedMs, leftMs }) => {
        return { address: member.address.toLowerCase(), difference, joinedMs, leftMs };
      });
      await this.bus.request('assent.contacts.sight', { connectorId, runMs, sightings });
    }
    counts.missing += await this.inStretches(session, (after) =>
      this.bus.request('assent.contacts.sweep', { connectorId, after, runMs }),
    );

    const isApproved = run === 'approved repair';
    const isHeld = !isApproved && isLargeShare(leaving, subscribed);
    const hasDoubtful = !isApproved && row.restored_at !== null && counts.missing > 0;
    if (run !== 'report') {
      await this.connectors.update(row.id, { must_compare: false, ...(!hasDoubtful && { restored_at: null }) });
      // What people have said in the tool is stored, whatever else waits.
      await this.inStretches(session, (after) =>
        this.bus.request('assent.contacts.mend', { connectorId, after, isInwardOnly: isHeld }),
      );
    }
    return { subscribed, counts, needs_approval: isHeld || hasDoubtful };
  }

  /** In place of a webhook. Gives whether it has found more than it may mend. */
  async poll(session: Session): Promise<boolean> {
    await this.takeBounces(session);
    const report = async (pairs: Pair[]): Promise<void> => {
      const findings = pairs.map(({ member }): Finding => ({ address: member.address, recheck: PRIORITY.repair }));
      if (findings.length > 0)
        await this.bus.request('assent.contacts.report', { connectorId: session.row.id, findings });
    };
    const isNews = ({ difference, contact }: Pair): boolean =>
      difference === 'no_consent'
        ? contact.difference !== difference
        : INWARD_KINDS.some((kind) => kind === difference);

    const isBack = ({ difference, contact }: Pair): boolean =>
      difference === 'still_subscribed' &&
      !contact.isInHand &&
      !(contact.difference && session.row.comparison?.needs_approval);

    const returned: Pair[] = [];
    for await (const pairs of this.pairs(session)) {
      await report(pairs.filter(isNews));
      if (returned.length <= MOST_IN_A_POLL) returned.push(...pairs.filter(isBack));
    }
    if (returned.length > MOST_IN_A_POLL) return true;
    await report(returned);
    return false;
  }

  private async *pairs({ row, tool }: Session): AsyncGenerator<Pair[]> {
    let askedMs = Date.now();
    for await (const page of tool.pages()) {
      const circumstances = { askedMs, nowMs: Date.now(), trustsOptIns: row.trust_opt_ins };
      const pairOf = (member: Member, contact: Contact): Pair => {
        // The courier has been there since the page was asked for.
        const isOutdated = Math.max(contact.joinedMs ?? 0, contact.removedMs ?? 0) >= askedMs;
        return { member, contact, ...(!isOutdated && judge(contact, member, circumstances)) };
      };
      for (const members of chunksOf(
        page.filter(({ address }) => isAddress(address)),
        AT_ONCE,
      )) {
        const addresses = members.map(({ address }) => address);
        const contacts = await this.bus.request('assent.contacts.read', { connectorId: row.id, addresses });
        yield members
          .map((member, index) => pairOf(member, contacts[index] as Contact))
          .filter(
            ({ member, contact, difference }) =>
              difference || contact.userId || !(member.isOutsider || member.status === 'absent'),
          );
      }
      askedMs = Date.now();
    }
  }

  private async takeBounces({ row, tool }: Session): Promise<void> {
    let highest = row.last_bounce_id;
    for await (const { bounces, lastId } of tool.bounces?.(row.last_bounce_id) ?? []) {
      const entries = bounces.filter(({ address }) => isAddress(address));
      if (entries.length > 0)
        await this.bus.request('assent.suppressions.add', { organizationId: row.organization_id, entries });
      highest = Math.max(highest, lastId);
    }
    if (highest > row.last_bounce_id) await this.connectors.update(row.id, { last_bounce_id: highest });
  }

  private async inStretches(
    { signal }: Session,
    step: (after: string) => Promise<{ after: string | null; count: number }>,
  ): Promise<number> {
    let total = 0;
    for (let after: string | null = ''; after !== null;) {
      signal.throwIfAborted();
      const stretch = await step(after);
      [after, total] = [stretch.after, total + stretch.count];
    }
    return total;
  }
}
