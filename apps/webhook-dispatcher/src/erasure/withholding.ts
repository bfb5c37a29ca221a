import { Bus } from '@assent/bus';
import type { Erasure } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { Any, DataSource, IsNull, Not } from 'typeorm';
import { DeliveryRow } from '../deliveries/delivery.entity';
import { UNKNOWN_USER, shortHash } from '../packing/user-hash.rules';

function covers({ sequence, userKeys, userIdHashes }: Erasure, row: DeliveryRow): boolean {
  const hashes = [null, UNKNOWN_USER, ...userIdHashes.map(shortHash)];
  return row.sequence < sequence && userKeys.includes(row.user_key) && hashes.includes(row.user_hash);
}

/** Tells whose deliveries the API may no longer show, from the moment that their erasure was acknowledged. */
@Injectable()
export class Withholding {
  constructor(
    private readonly bus: Bus,
    private readonly database: DataSource,
  ) {}

  /** The IDs of those that are about an erased user, and were not yet wiped when they were read. */
  async among(organizationId: string, rows: DeliveryRow[]): Promise<Set<string>> {
    const whole = rows.filter(({ erasure, status }) => erasure !== 'done' || status === 'pending');
    if (whole.length === 0) return new Set();
    // In this order, since an erasure leaves that list only once its deliveries are marked.
    const of = { organizationId, userKeys: whole.map(({ user_key }) => user_key) };
    const open = await this.bus.request('assent.erasures.list', { of });
    const marked = await this.database.manager.find(DeliveryRow, {
      select: { id: true },
      where: { id: Any(whole.map(({ id }) => id)), erasure: Not(IsNull()) },
    });
    const awaited = whole.filter((row) => open.some((erasure) => covers(erasure, row)));
    return new Set([...marked, ...awaited].map(({ id }) => id));
  }
}
