import { chunksOf } from '@assent/batching';
import { type Assignment, consentsOf } from '@assent/choices';
import { AssentError } from '@assent/errors';
import { DEFAULT_REGULATION, type EventInput, EventUser } from '@assent/event-schema';
import { type JsonRecord, parse } from '@assent/validation';
import type { ImportedEvent, Transfer } from '../../transfer/transfer';
import { hashOf } from '../content-hash.rules';
import { ROWS_AT_ONCE } from '../../writes/pace';
import { type Choices, choicesIn, labelOf, unexplained } from './choices';
import type { Complain, Source, SourceUser } from './source';
import { idsOf, nameOfUser, profileOf, selectorOf, timeIn, translateEvent } from './translate';

export type Counts = Record<'users' | 'stored' | 'present' | 'proofs' | 'partial' | 'from_status', number>;

type OwnedEvent = ImportedEvent & { owner: SourceUser };

export async function choicesHere(transfer: Transfer, { user, regulation }: SourceUser): Promise<Choices | undefined> {
  const status = await transfer.statusOf(selectorOf(user), regulation);
  return status && choicesIn(status);
}

export async function withoutErased(transfer: Transfer, users: SourceUser[]): Promise<SourceUser[]> {
  const erased = await transfer.wereErased(users.map(({ user }) => user));
  return users.filter((_, index) => !erased[index]);
}

/** The last word that these events have on each choice. */
function lastWords(events: ImportedEvent[], regulation: string): Choices {
  const counted = events
    .filter(
      ({ event }) => event.status !== 'pending_approval' && (event.regulation ?? DEFAULT_REGULATION) === regulation,
    )
    .sort((a, b) => Date.parse(a.history.effectiveAt) - Date.parse(b.history.effectiveAt));
  return new Map(counted.flatMap(({ event }) => [...choicesIn(event.consents)]));
}

/** The event in a form that may still be stored, if its error leaves one. */
function secondTry(event: EventInput, error: Error): EventInput | undefined {
  const fields = error instanceof AssentError ? Object.keys(error.errors) : [];
  // It has been confirmed or edited since it was copied, and its new state counts too.
  if (fields.includes('id'))
    return { ...event, id: `didomi-${hashOf(event)}`, source: { ...event.source, revises: event.id } };
  // The wording was that of a purpose which the source has deleted.
  if (!fields.some((field) => field.endsWith('.version'))) return undefined;
  const purposes = event.consents?.purposes?.map((purpose) => ({ ...purpose, version: null }));
  return { ...event, consents: { ...event.consents, purposes } };
}

/** Stores users with their events and proofs. Storing a page again changes nothing. */
export class UserCopy {
  constructor(
    private readonly source: Source,
    private readonly transfer: Transfer,
    private readonly counts: Counts,
    private readonly complain: Complain,
    private readonly say: (text: string) => void,
  ) {}

  async store(page: SourceUser[]): Promise<void> {
    const wanted = await withoutErased(this.transfer, page);
    if (wanted.length < page.length)
      this.say(`Users who were erased here, and are left out: ${page.length - wanted.length}.`);
    const users = wanted.flatMap((owner) => this.attempt(nameOfUser(owner.user), () => this.checked(owner)));
    const byOwner = users.map((owner) => owner.events?.flatMap((event) => this.translated(event, owner)) ?? []);
    const events = byOwner.flat();
    for (const id of new Set(events.flatMap(({ event }) => event.proofs_id ?? []))) await this.storeProof(id);
    await this.storeEvents(events);
    await this.storeProfiles(users.filter((owner) => owner.events));

    const standing = await Promise.all(users.map((owner) => choicesHere(this.transfer, owner)));
    const missing = users.flatMap((owner, index) => {
      const ofEvents = lastWords(byOwner[index] ?? [], owner.regulation);
      const choices = unexplained(
        choicesIn(owner.user.consents),
        ofEvents,
        standing[index] ?? new Map<string, Assignment>(),
      );
      return this.fromStatus(owner, choices);
    });
    await this.storeEvents(missing);
  }

  private checked(owner: SourceUser): SourceUser {
    const { id, organizationUserId } = idsOf(owner.user);
    if ((id ?? organizationUserId) === undefined) throw new AssentError('BadRequest', 'They have no ID.');
    parse(EventUser, { id, organization_user_id: organizationUserId });
    return owner;
  }

  private translated(event: JsonRecord, owner: SourceUser): OwnedEvent[] {
    return this.attempt(`The event ${JSON.stringify(event.id ?? '')} of ${nameOfUser(owner.user)}`, () => {
      const { isPartial, ...imported } = translateEvent(event, owner.user);
      if (isPartial) this.counts.partial++;
      return { ...imported, owner };
    });
  }

  /** Their time is not known. So a refusal counts from the latest moment that it may have, and a grant from the earliest. */
  private fromStatus(owner: SourceUser, choices: Assignment[]): OwnedEvent[] {
    const { user, regulation } = owner;
    const [created, updated] = [timeIn(user.created_at), timeIn(user.updated_at)];
    const groups = [
      { some: choices.filter(([, value]) => value), created_at: created ?? updated },
      { some: choices.filter(([, value]) => !value), created_at: updated ?? new Date().toISOString() },
    ];
    return groups.flatMap(({ some, created_at }) => {
      if (some.length === 0 || !created_at) return [];
      this.counts.from_status += some.length;
      this.say(
        `${nameOfUser(user)}, ${regulation}: the status differs from the events, and was taken for ${some.map(labelOf).join(', ')}`,
      );
      const event = {
        regulation,
        created_at,
        consents: consentsOf(some),
        source: { type: 'import', from: 'status' },
      };
      return this.translated(event, owner).map((imported) => ({ ...imported, yieldsInTie: true }));
    });
  }

  private async storeEvents(events: OwnedEvent[], triesLeft = 2): Promise<void> {
    const again: OwnedEvent[] = [];
    for (const some of chunksOf(events, ROWS_AT_ONCE)) {
      for (const [index, result] of (await this.transfer.import(some)).entries()) {
        const imported = some[index] as OwnedEvent;
        const event = result instanceof Error && triesLeft > 0 && secondTry(imported.event, result);
        if (event) again.push({ ...imported, event });
        else if (result instanceof Error)
          this.complain(`The event "${imported.event.id}" of ${nameOfUser(imported.owner.user)}`, result);
        else this.counts[result.isNew ? 'stored' : 'present']++;
      }
    }
    if (again.length > 0) await this.storeEvents(again, triesLeft - 1);
  }

  private async storeProfiles(owners: SourceUser[]): Promise<void> {
    const users = owners.map(({ user }) => {
      const [profile = {}] = this.attempt(`The profile of ${nameOfUser(user)}`, () => profileOf(user));
      return { ...idsOf(user), profile, atMs: Date.parse(timeIn(user.updated_at) ?? '') || 0 };
    });
    for (const [index, result] of (await this.transfer.importUsers(users)).entries()) {
      if (result instanceof Error) this.complain(nameOfUser(owners[index]?.user ?? {}), result);
      else this.counts.users++;
    }
  }

  /** A file that cannot be had must not cost a choice, so its events go on naming it. */
  private async storeProof(id: string): Promise<void> {
    if (await this.transfer.hasProof(id)) return;
    try {
      const file = await this.source.proof(id);
      if (file === undefined) throw new AssentError('NotFound', 'The source does not have it.');
      await this.transfer.proofs.import(file, 'file', id);
      this.counts.proofs++;
    } catch (error) {
      if (!(error instanceof AssentError)) throw error;
      this.complain(`The proof "${id}"`, error);
      await this.transfer.proofs.importLost(id);
    }
  }

  private attempt<T>(what: string, work: () => T): T[] {
    try {
      return [work()];
    } catch (error) {
      if (!(error instanceof AssentError)) throw error;
      this.complain(what, error);
      return [];
    }
  }
}
