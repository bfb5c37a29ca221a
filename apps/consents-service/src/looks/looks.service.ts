import { type CursorPage, DEFAULT_PAGE_SIZE, type Look, type RequestContext, type RequestOf } from '@assent/contracts';
import { cursorPage, readCursor } from '@assent/database';
import { notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, LessThan } from 'typeorm';
import { MemberNames } from '../members/members.repository';
import { HOLDER, KEYS, OWNER, keysOf } from '../users/user-resolver';
import { UsersRepository } from '../users/users.repository';
import { LookRow } from './look.entity';
import { recordLook } from './looks.repository';

const NAMED_USERS = `SELECT coalesce(${HOLDER}, ${OWNER}) FROM ${KEYS}`;
const USERS_OF_PROOF = `SELECT user_ref FROM consents.proofs JOIN consents.proof_uses ON proof_ref = ref
  WHERE proofs.organization_id = ($1::text[])[1] AND proofs.id = ($1::text[])[2]`;

/** Who was shown what is stored about a user. */
@Injectable()
export class LooksService {
  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
  ) {}

  record({ organizationId, kind, users }: RequestOf<'assent.looks.record'>, context: RequestContext): Promise<void> {
    const keys = keysOf(users.map((user) => ({ organizationId, ...user })));
    return recordLook(this.database.manager, kind, context, [NAMED_USERS, keys]);
  }

  recordProof({ organizationId, id }: RequestOf<'assent.looks.record-proof'>, context: RequestContext): Promise<void> {
    return recordLook(this.database.manager, 'proof', context, [USERS_OF_PROOF, [organizationId, id]]);
  }

  async list({ organizationId, user, page }: RequestOf<'assent.looks.list'>): Promise<CursorPage<Look>> {
    const { manager } = this.database;
    const [before = Number.MAX_SAFE_INTEGER] = readCursor(page.$cursor, 1) ?? [];
    const limit = Math.min(page.$limit ?? DEFAULT_PAGE_SIZE, DEFAULT_PAGE_SIZE);
    const found = await this.users.find({ organizationId, ...user });
    if (!found) throw notFound('User');

    const rows = await manager.find(LookRow, {
      where: { user_ref: found.ref, position: LessThan(before) },
      order: { position: 'DESC' },
      take: limit + 1,
    });
    const looks = await cursorPage(rows, { limit, present, sortKey: (row) => [row.position] });
    const names = new MemberNames(manager, organizationId);
    for (const look of looks.data) look.actor = await names.named(look.actor);
    return looks;
  }
}

function present({ kind, actor, actor_id, created_at }: LookRow): Look {
  return { kind, actor: { type: actor, id: actor_id ?? undefined }, created_at: created_at.toISOString() };
}
