import { Json, warn } from '@assent/bus';
import { choicesOf, consentAssignments, isWithdrawal } from '@assent/choices';
import { type CursorPage, DEFAULT_PAGE_SIZE, type RequestContext, type RequestOf } from '@assent/contracts';
import { cursorPage, readCursor } from '@assent/database';
import { AssentError, invalidField, notFound } from '@assent/errors';
import type { User, UserInput } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { addEvent } from '../events/add-event.rules';
import { profileAssignments } from '../status/assignments.rules';
import { withoutEchoedGrants } from '../catalogue/shown-purposes.rules';
import { misspeltInWrite } from '../catalogue/misspelt-purposes';
import { checkIds } from '../catalogue/unknown-ids.rules';
import { HeavyReads } from '../database/heavy-reads';
import { permittedUserInput } from '../principals/patch-scopes.rules';
import { principalOf } from '../principals/rights.rules';
import { mergeUsers } from './merge-users.rules';
import type { UserLookup, UserRecord, UserView } from './records.rules';
import { UserDraft } from './user-draft.rules';
import { presentUser, userJson } from '../status/user-json.rules';
import { UsersRepository } from './users.repository';
import type { WriteBatch } from '../writes/write-batch';
import { WriteQueue } from '../writes/write-queue';

const idTaken = (field: string): AssentError =>
  new AssentError('Conflict', `Another user already has this ${field}.`, { [field]: 'is taken' });

function existing({ known }: WriteBatch, lookup: UserLookup): UserRecord {
  const user = known.select(lookup);
  if (!user) throw notFound('User');
  return user;
}

@Injectable()
export class UsersService {
  private readonly listings = new HeavyReads();

  constructor(
    private readonly users: UsersRepository,
    private readonly writes: WriteQueue,
  ) {}

  async get({ organizationId, user, regulation }: RequestOf<'assent.users.get'>): Promise<Json<User>> {
    const found = await this.users.find({ organizationId, id: user.id, organizationUserId: user.organizationUserId });
    if (!found) throw notFound('User');
    return new Json(userJson(found, regulation));
  }

  async list({ organizationId, user, regulation, page }: RequestOf<'assent.users.list'>): Promise<CursorPage<User>> {
    type Listed = UserView & { position?: string };
    const after = readCursor(page.$cursor, 1)?.[0];
    const limit = Math.min(page.$limit ?? DEFAULT_PAGE_SIZE, DEFAULT_PAGE_SIZE);
    const pageOf = (rows: Listed[] | AsyncIterable<Listed>): Promise<CursorPage<User>> =>
      cursorPage(rows, {
        limit,
        present: (row) => presentUser(row, regulation),
        sortKey: (row) => [Number(row.position ?? 0)],
      });

    if (user.id === undefined && user.organizationUserId === undefined)
      return this.listings.inTurn(organizationId, () => pageOf(this.users.inOrder(organizationId, after, limit + 1)));
    const found = await this.users.find({ organizationId, ...user });
    return pageOf(found ? [found] : []);
  }

  create(request: RequestOf<'assent.users.create'>, context: RequestContext): Promise<Json<User>> {
    const { organizationId, input, regulation } = request;
    const lookup = { organizationId, id: input.id, organizationUserId: input.organization_user_id ?? undefined };
    const decide = async (batch: WriteBatch): Promise<Json<User>> => {
      const { known } = batch;
      if (known.byId(lookup)) throw idTaken('id');
      if (known.byOrganizationUserId(lookup)) throw idTaken('organization_user_id');
      if (known.hasLookalike(lookup)) warn(context, 'similar_user_id');

      const draft = UserDraft.ofNewUser(lookup, known);
      if (lookup.organizationUserId !== undefined) draft.take(lookup.organizationUserId, known);
      applyInput(draft, input, regulation, context);
      warn(context, ...(await misspeltInWrite(batch, organizationId, input.consents)));
      await batch.add([draft], { ...request, context });
      return new Json(userJson(draft.user, regulation));
    };
    return this.writes.add({ lookups: [lookup], request, context, mayShare: true, decide });
  }

  update(request: RequestOf<'assent.users.update'>, context: RequestContext): Promise<Json<User>> {
    const { organizationId, regulation } = request;
    const lookup = { organizationId, ...request.user };
    const named = { organizationId, organizationUserId: request.input.organization_user_id ?? undefined };
    const decide = async (batch: WriteBatch): Promise<Json<User>> => {
      const input = permittedUserInput(principalOf(context), request.input, request.user, batch.known.select(lookup));
      const wanted = { organizationId, organizationUserId: input.organization_user_id ?? undefined };
      const user = existing(batch, lookup);
      assertEditable(user, input);
      if ((batch.known.byOrganizationUserId(wanted) ?? user) !== user) throw idTaken('organization_user_id');
      if (batch.known.hasLookalike(wanted, user.organization_user_id)) warn(context, 'similar_user_id');

      const draft = UserDraft.of(user);
      if (wanted.organizationUserId !== undefined) draft.rename(wanted.organizationUserId, batch.known);
      applyInput(draft, input, regulation, context);
      warn(context, ...(await misspeltInWrite(batch, organizationId, input.consents)));
      await batch.add([draft], { ...request, context });
      return new Json(userJson(draft.user, regulation));
    };
    // An ID that a rename gives up must be free in the database before another write can take it.
    const mayShare = named.organizationUserId === undefined;
    return this.writes.add({ lookups: [lookup, named], request, context, mayShare, decide });
  }

  merge(request: RequestOf<'assent.users.merge'>, context: RequestContext): Promise<Json<User>> {
    const { organizationId, regulation } = request;
    const [lookup, otherLookup] = [
      { organizationId, ...request.user },
      { organizationId, ...request.other },
    ];
    const decide = async (batch: WriteBatch): Promise<Json<User>> => {
      const user = existing(batch, lookup);
      const other = batch.known.select(otherLookup);
      // Asked again, it finds that the two are one.
      if ((other ?? batch.known.formerOwner(otherLookup)?.user) === user) return new Json(userJson(user, regulation));
      if (!other) throw notFound('The other user');

      const draft = mergeUsers(user, other);
      if (user.organization_user_id === null && other.organization_user_id !== null) {
        draft.rename(other.organization_user_id, batch.known);
      }
      await batch.add([draft], { ...request, context });
      return new Json(userJson(draft.user, regulation));
    };
    return this.writes.add({ lookups: [lookup, otherLookup], request, context, decide });
  }
}

function assertEditable(user: UserRecord, input: UserInput): void {
  if (input.version !== undefined && input.version !== user.version) {
    throw new AssentError('Conflict', `version ${input.version} is stale: the user is at version ${user.version}.`);
  }
  if (input.id !== undefined && input.id !== user.id) throw invalidField('id', 'cannot be changed');
  if (input.organization_user_id === null && user.organization_user_id !== null) {
    throw invalidField('organization_user_id', 'cannot be removed; erase the user instead');
  }
}

/** Consents written on a user become an event, so that a status always equals its history. */
function applyInput(draft: UserDraft, input: UserInput, regulation: string, context: RequestContext): void {
  const { id, organization_id, organization_user_id, version, created_at, updated_at, ...content } = input;
  const { consents, regulation: _regulation, regulations, ...profile } = content;
  draft.edit(profileAssignments(profile));
  if (!consents) return;

  const withdraws = (): boolean => choicesOf(regulation, consents).some(isWithdrawal);
  warn(context, ...checkIds(consents, draft.user.catalogue, { isPersonal: () => false, withdraws }));
  const chosen = withoutEchoedGrants(draft.user, regulation, consents);
  if (consentAssignments(regulation, chosen).length > 0) addEvent(draft, { regulation, consents: chosen });
  if (draft.lacksWording) warn(context, 'wording_not_recorded');
}
