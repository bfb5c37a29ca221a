import { type CursorPage, DEFAULT_PAGE_SIZE, type RequestContext, type RequestOf } from '@assent/contracts';
import { cursorPage, readCursor } from '@assent/database';
import { AssentError, invalidField, notFound } from '@assent/errors';
import type { User, UserInput } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { addEvent } from '../events/add-event';
import { consentAssignments, profileAssignments } from '../status/assignments';
import { ErasuresRepository } from '../storage/erasures.repository';
import { Revision } from '../writes/revision';
import { Writer } from '../writes/writer';
import { presentUser } from './present-user';
import type { UserRow } from './user.entity';
import { UsersRepository } from './users.repository';

const idTaken = (field: string): AssentError =>
  new AssentError('Conflict', `Another user already has this ${field}.`, { [field]: 'is taken' });

@Injectable()
export class UsersService {
  constructor(
    private readonly users: UsersRepository,
    private readonly writer: Writer,
    private readonly erasures: ErasuresRepository,
  ) {}

  async get({ organizationId, user, regulation }: RequestOf<'assent.users.get'>): Promise<User> {
    const row = await this.users.find({ organizationId, ...user });
    if (!row) throw notFound('User');
    return presentUser(row, regulation);
  }

  async list({ organizationId, user, regulation, page }: RequestOf<'assent.users.list'>): Promise<CursorPage<User>> {
    const after = readCursor(page.$cursor, 1)?.[0];
    const isFiltered = user.id !== undefined || user.organizationUserId !== undefined;
    const rows = isFiltered
      ? [await this.users.find({ organizationId, ...user })].filter((row) => row !== undefined)
      : this.users.inOrder(organizationId, after);
    return cursorPage<UserRow, User>(rows, {
      limit: Math.min(page.$limit ?? DEFAULT_PAGE_SIZE, DEFAULT_PAGE_SIZE),
      present: (row) => presentUser(row, regulation),
      sortKey: (row) => [row.position ?? 0],
    });
  }

  create(request: RequestOf<'assent.users.create'>, context: RequestContext): Promise<User> {
    const { organizationId, input, regulation } = request;
    const lookup = { organizationId, id: input.id, organizationUserId: input.organization_user_id ?? undefined };
    return this.writer.write([lookup], (changeset) => {
      if (changeset.known.byId(lookup)) throw idTaken('id');
      if (changeset.known.byOrganizationUserId(lookup)) throw idTaken('organization_user_id');

      const revision = Revision.ofNewUser(lookup);
      applyInput(revision, input, regulation);
      return presentUser(changeset.add(revision, { ...request, context }), regulation);
    });
  }

  update(request: RequestOf<'assent.users.update'>, context: RequestContext): Promise<User> {
    const { organizationId, input, regulation } = request;
    const lookup = { organizationId, ...request.user };
    const wanted = { organizationId, organizationUserId: input.organization_user_id ?? undefined };
    return this.writer.write([lookup, wanted], (changeset) => {
      const user = changeset.known.select(lookup);
      if (!user) throw notFound('User');
      assertEditable(user, input);
      if ((changeset.known.byOrganizationUserId(wanted) ?? user) !== user) throw idTaken('organization_user_id');

      const revision = Revision.of(user);
      revision.identifyAs(wanted.organizationUserId);
      applyInput(revision, input, regulation);
      return presentUser(changeset.add(revision, { ...request, context }), regulation);
    });
  }

  erase(request: RequestOf<'assent.users.erase'>, context: RequestContext): Promise<User> {
    const lookup = { organizationId: request.organizationId, ...request.user };
    return this.writer.write([lookup], async (changeset, transaction) => {
      const user = changeset.known.select(lookup);
      if (!user) throw notFound('User');

      const entity = presentUser(user, request.regulation);
      changeset.announce(user, [{ type: 'user.deleted', parameters: { entity } }], { ...request, context });
      await this.users.erase(transaction, user);
      await this.erasures.add(transaction, user.organization_id, [user.user_key], [user.id]);
      return entity;
    });
  }
}

function assertEditable(user: UserRow, input: UserInput): void {
  if (input.version !== undefined && input.version !== user.version) {
    throw new AssentError('Conflict', `version ${input.version} is stale: the user is at version ${user.version}.`);
  }
  if (input.id !== undefined && input.id !== user.id) throw invalidField('id', 'cannot be changed');
  if (input.organization_user_id === null && user.organization_user_id !== null) {
    throw invalidField('organization_user_id', 'cannot be removed; erase the user instead');
  }
}

/** Consents written on a user become an event, so that a status always equals its history. */
function applyInput(revision: Revision, input: UserInput, regulation: string): void {
  const { id, organization_id, organization_user_id, version, created_at, updated_at, ...content } = input;
  const { consents, regulation: _regulation, regulations, ...profile } = content;
  revision.edit(profileAssignments(profile));
  if (consents && consentAssignments(regulation, consents).length > 0) addEvent(revision, { regulation, consents });
}
