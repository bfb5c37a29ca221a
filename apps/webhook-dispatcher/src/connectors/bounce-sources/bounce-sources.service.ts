import { randomUUID } from 'node:crypto';
import { isAddress, unwrap } from '@assent/addresses';
import { Bus } from '@assent/bus';
import type { BounceSource, InboundCall, OffsetPage, RequestContext, RequestOf } from '@assent/contracts';
import { isUuid, offsetPage } from '@assent/database';
import { AssentError, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { BounceSourceRow } from '../connector.entity';
import { notGenuine } from '../inbound';
import { hashOf, isSameSecret, newSecret } from '../secret.rules';
import { jsonIn } from '../tools/answers.rules';
import { READERS } from './notifications.rules';

const MAX_SOURCES = 20;

function present({ id, type, subscribe_url, heard_at, created_at }: BounceSourceRow): BounceSource {
  return { id, type, subscribe_url, heard_at: heard_at?.toISOString() ?? null, created_at: created_at.toISOString() };
}

/** Takes a mail server's bounces and complaints into the do-not-contact list. Each source has a secret URL. */
@Injectable()
export class BounceSourcesService {
  constructor(
    private readonly database: DataSource,
    private readonly bus: Bus,
  ) {}

  create({
    organizationId: organization_id,
    type,
    publicUrl,
  }: RequestOf<'assent.bounce-sources.create'>): Promise<BounceSource> {
    const [id, secret] = [randomUUID(), newSecret()];
    const row = {
      id,
      organization_id,
      type,
      secret_hash: hashOf(secret),
      subscribe_url: null,
      heard_at: null,
      created_at: new Date(),
    };
    return this.database.transaction(async (transaction) => {
      await transaction.query('SELECT pg_advisory_xact_lock(hashtext($1))', [
        `assent.bounce-sources.${organization_id}`,
      ]);
      if ((await transaction.countBy(BounceSourceRow, { organization_id })) >= MAX_SOURCES)
        throw new AssentError('BadRequest', `An organization may have at most ${MAX_SOURCES} bounce sources.`);
      await transaction.insert(BounceSourceRow, row);
      return { ...present(row), inbound_url: `${publicUrl}/v1/bounce-sources/${id}/inbound/${secret}` };
    });
  }

  list({ organizationId, page }: RequestOf<'assent.bounce-sources.list'>): Promise<OffsetPage<BounceSource>> {
    return offsetPage(this.database.getRepository(BounceSourceRow), page, {
      where: { organization_id: organizationId },
      order: { created_at: 'ASC', id: 'ASC' },
      present,
    });
  }

  async delete({ organizationId, id }: RequestOf<'assent.bounce-sources.delete'>): Promise<BounceSource> {
    const row = await this.find(id);
    if (row?.organization_id !== organizationId) throw notFound('Bounce source');
    await this.database.manager.delete(BounceSourceRow, { id });
    return present(row);
  }

  async receive({ id, secret, body }: InboundCall, context: RequestContext): Promise<void> {
    const row = await this.find(id);
    if (!row || !isSameSecret(hashOf(secret), row.secret_hash)) throw notGenuine();
    const json = jsonIn(Buffer.from(body, 'base64'));
    if (json === undefined) throw new AssentError('BadRequest', 'The body is not valid JSON.');

    const { bounces, subscribeUrl = null } = READERS[row.type](json);
    const entries = bounces
      .map(({ address, reason }) => ({ address: unwrap(address).text, reason }))
      .filter(({ address }) => isAddress(address));
    if (entries.length > 0)
      await this.bus.request('assent.suppressions.add', { organizationId: row.organization_id, entries }, context);
    await this.database.manager.update(BounceSourceRow, id, { heard_at: new Date(), subscribe_url: subscribeUrl });
  }

  private async find(id: string): Promise<BounceSourceRow | null> {
    return isUuid(id) ? this.database.manager.findOneBy(BounceSourceRow, { id }) : null;
  }
}
