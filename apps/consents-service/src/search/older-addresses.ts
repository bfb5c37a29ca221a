import { setTimeout as sleep } from 'node:timers/promises';
import { readChunk } from '@assent/database';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { PROFILE_ALONE, type StoredStatus, statusIn } from '../status/stored-status';
import { addressHashesIn } from './address-hashes.rules';

const FIRST_REF = '00000000-0000-0000-0000-000000000000';
const IDLE_MS = 5000;
/** Passes after the first find little, so they get this share of the time. */
const SHARE_OF_TIME = 1 / 20;

/** `$2` is when the last whole pass began. The minute allows for clocks, and for writes that were under way. */
const IS_RECENT = `coalesce(last_received_at > $2::timestamptz - interval '1 minute', true)`;
const PROFILES = `SELECT ref, organization_id, last_received_at::text AS written_at, address_hashes, ${IS_RECENT} AS is_recent,
    CASE WHEN ${IS_RECENT} THEN ${PROFILE_ALONE} END AS status, CASE WHEN ${IS_RECENT} THEN ledger END AS ledger
  FROM consents.users WHERE ref > $1`;

/** It leaves alone a user who is being written, or has been since they were read. */
const STORE = `UPDATE consents.users SET address_hashes = nullif(free.hashes, '{}') FROM (
    SELECT ref, hashes FROM json_to_recordset($1) AS given (given_ref uuid, written_at timestamptz, hashes bigint[]),
    LATERAL (SELECT ref FROM consents.users WHERE ref = given_ref AND last_received_at = written_at
      FOR NO KEY UPDATE SKIP LOCKED) locked
  ) free WHERE users.ref = free.ref`;

interface Profile extends StoredStatus {
  ref: string;
  organization_id: string;
  written_at: string;
  address_hashes: string[] | null;
  is_recent: boolean;
}

interface Pass {
  after: string;
  began: Date;
  since: Date | null;
  /** It began when older replicas were surely gone. */
  isLast: boolean;
  hasSkipped?: boolean;
}

/** Indexes the addresses that older releases stored, and those that their replicas store during an upgrade. */
@Injectable()
export class OlderAddresses implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  private pass?: Pass;
  private nextPassAtMs = 0;

  constructor(
    private readonly database: DataSource,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'older addresses', log, idleMs: IDLE_MS, step: () => this.step() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async step(): Promise<boolean> {
    const startedAt = Date.now();
    if (startedAt < this.nextPassAtMs) return false;
    const pass = (this.pass ??= await this.begin());
    if (!pass) return false;

    const { rows, hasMore } = await readChunk<Profile>(this.database.manager, {
      after: () => [PROFILES, pass.after, pass.since],
      order: 'ref',
      bytes: 'coalesce(octet_length(status), octet_length(ledger::text))',
      rows: 1000,
    });
    if (!(await this.index(rows.filter(({ is_recent }) => is_recent)))) pass.hasSkipped = true;
    pass.after = rows.at(-1)?.ref ?? pass.after;
    // Half of the time is left to live traffic.
    await (hasMore ? sleep(Math.min(Date.now() - startedAt, 1000)) : this.end(pass));
    return hasMore;
  }

  private async begin(): Promise<Pass | undefined> {
    const [pass] = await this.database.query<Pass[]>(
      `SELECT '${FIRST_REF}' AS after, now() AS began, indexed_until AS since, open_until < now() AS "isLast"
       FROM consents.address_upgrade`,
    );
    return pass;
  }

  /** Gives whether all could be stored. */
  private async index(profiles: Profile[]): Promise<boolean> {
    const changed = profiles.flatMap((profile) => {
      const hashes = addressHashesIn(profile.organization_id, statusIn(profile).profileJson);
      const isSame = hashes.join() === (profile.address_hashes ?? []).join();
      return isSame ? [] : { given_ref: profile.ref, written_at: profile.written_at, hashes };
    });
    if (changed.length === 0) return true;
    const [, stored] = await this.database.query<[unknown, number]>(STORE, [JSON.stringify(changed)]);
    return stored === changed.length;
  }

  private async end({ began, isLast, hasSkipped }: Pass): Promise<void> {
    this.pass = undefined;
    if (hasSkipped) return;
    this.nextPassAtMs = Date.now() + (Date.now() - began.getTime()) / SHARE_OF_TIME;
    if (isLast) await this.database.query('DELETE FROM consents.address_upgrade');
    else await this.database.query('UPDATE consents.address_upgrade SET indexed_until = $1', [began]);
  }
}
