import type { IdInUse, ReplyOf, RequestOf } from '@assent/contracts';
import { readCursor, writeCursor } from '@assent/database';
import { type Purpose, type Vendors, valueIdsIn } from '@assent/event-schema';
import { isId } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Catalogue } from './catalogue.rules';
import { Names } from './names.rules';
import { HeavyReads } from '../database/heavy-reads';
import { unpack } from '../packed-text/packed.rules';
import type { Status } from '../status/status.rules';
import { currentCatalogue } from './catalogue-cache';
import { CatalogueRepository } from './catalogue.repository';
import { UsersRepository } from '../users/users.repository';

/** A page ends at whichever comes first, so that it neither times out nor outgrows a reply. */
const PAGE = { users: 20_000, ms: 1000, bytes: 512 * 1024 };

type Id = Omit<IdInUse, 'users'>;

function* idsIn(status: Status): Generator<Id> {
  for (const regulation of status.regulations) {
    for (const { id, values } of JSON.parse(unpack(status.json(regulation, 'purposes'))) as Purpose[]) {
      yield { kind: 'purpose', id };
      for (const [preference_id, given] of Object.entries(values ?? {})) {
        yield { kind: 'preference', id: preference_id };
        for (const valueId of valueIdsIn(given?.value).filter(isId))
          yield { kind: 'value', id: valueId, preference_id };
      }
    }
    const vendors = JSON.parse(unpack(status.json(regulation, 'vendors'))) as Required<Vendors>;
    for (const id of Object.values(vendors).flat()) yield { kind: 'partner', id };
  }
}

function isListed(catalogue: Catalogue | undefined, { kind, id, preference_id = '' }: Id): boolean {
  if (kind === 'purpose') return catalogue?.purposes.latest(id) !== undefined;
  return (kind === 'value' ? catalogue?.preferences.get(preference_id) : catalogue?.preferences)?.has(id) ?? false;
}

/** Finds what an organization that used Assent without a catalogue has yet to put into it. */
@Injectable()
export class IdsInUseService {
  private readonly reads = new HeavyReads(1);

  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly items: CatalogueRepository,
  ) {}

  list(request: RequestOf<'assent.catalogue.ids-in-use'>): Promise<ReplyOf<'assent.catalogue.ids-in-use'>> {
    return this.reads.inTurn(request.organizationId, () => this.page(request));
  }

  private async page({
    organizationId,
    cursor,
  }: RequestOf<'assent.catalogue.ids-in-use'>): Promise<ReplyOf<'assent.catalogue.ids-in-use'>> {
    const { manager } = this.database;
    const catalogue = await currentCatalogue(manager, organizationId);
    const partners = new Names(await this.items.byNames(manager, { organizationId, kind: 'partner' }));

    const found = new Map<string, IdInUse>();
    const deadline = Date.now() + PAGE.ms;
    let [users, bytes] = [0, 0];
    for await (const { status, position } of this.users.inOrder(organizationId, readCursor(cursor, 1)?.[0])) {
      const counted = new Set<string>();
      for (const id of idsIn(status)) {
        if (id.kind === 'partner' ? partners.latest(id.id) : isListed(catalogue, id)) continue;
        const key = JSON.stringify(id);
        if (counted.has(key) || (bytes > PAGE.bytes && !found.has(key))) continue;
        if (!found.has(key)) bytes += Buffer.byteLength(key) + ',"users":20000,'.length;
        counted.add(key);
        found.set(key, { ...id, users: (found.get(key)?.users ?? 0) + 1 });
      }
      if (++users >= PAGE.users || bytes > PAGE.bytes / 2 || Date.now() > deadline) {
        return { data: [...found.values()], cursor: writeCursor([Number(position)]) };
      }
    }
    return { data: [...found.values()], cursor: null };
  }
}
