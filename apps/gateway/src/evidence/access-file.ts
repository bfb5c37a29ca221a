import { Readable } from 'node:stream';
import { type Actor, type CursorPage, HistoryEntry, Look, Mail, type UserSelector } from '@assent/contracts';
import { ConsentEvent, DEFAULT_REGULATION, EVENT_STATUSES, type User } from '@assent/event-schema';
import { Id, JsonObject, type JsonRecord, Nested, Timestamp } from '@assent/validation';
import { StreamableFile } from '@nestjs/common';
import type { Caller } from '../auth/caller';

/** All that is stored about one user. It names staff by their IDs alone, since it is handed out. */
export class AccessFile {
  @Timestamp()
  exported_at!: string;

  @JsonObject({ description: 'Their IDs and profile.' })
  user!: JsonRecord;

  @JsonObject({ description: 'Their choices, by regulation.' })
  status!: JsonRecord;

  @Id({ list: true, description: 'Each further `user.id` that finds them.' })
  device_ids!: string[];

  @Id({ list: true })
  former_ids!: string[];

  @Nested(() => ConsentEvent, { list: true })
  events!: ConsentEvent[];

  @Nested(() => HistoryEntry, { list: true })
  history!: HistoryEntry[];

  @Nested(() => Mail, { list: true })
  mails!: Mail[];

  @Nested(() => Look, { list: true })
  looks!: Look[];
}

type Page = { $cursor?: string; $limit: number };

const unnamed = (item: { actor: Actor }): object[] => [{ ...item, actor: { ...item.actor, email: undefined } }];

/** One list of the file, a page at a time. `shown` gives none or one. */
async function* listOf<Item>(
  caller: Caller,
  name: keyof AccessFile,
  ask: (page: Page) => Promise<CursorPage<Item>>,
  shown: (item: Item) => unknown[],
): AsyncGenerator<string> {
  yield `,"${name}":[`;
  let [$cursor, count]: [string | undefined, number] = [undefined, 0];
  do {
    caller.renewDeadline();
    const { data, cursor } = await ask({ $cursor, $limit: 1000 });
    for (const item of data.flatMap(shown)) yield (count++ > 0 ? ',' : '') + JSON.stringify(item);
    $cursor = cursor ?? undefined;
  } while ($cursor);
  yield ']';
}

async function* piecesOf(caller: Caller, { consents: _gdpr, ...profile }: User): AsyncGenerator<string> {
  const user = { id: profile.id };
  yield `{"exported_at":"${new Date().toISOString()}","user":${JSON.stringify(profile)},"status":{`;
  for (const [index, regulation] of profile.regulations.entries()) {
    caller.renewDeadline();
    const { consents } = await caller.ask('assent.users.get', { user, regulation });
    yield `${index > 0 ? ',' : ''}${JSON.stringify(regulation)}:${JSON.stringify(consents)}`;
  }
  yield '}';

  for (const wanted of ['device', 'former'] as const) {
    yield* listOf(
      caller,
      `${wanted}_ids`,
      (page) => caller.ask('assent.users.other-ids', { user, page }),
      ({ kind, id }) => (kind === wanted ? [id] : []),
    );
  }
  const statuses = [...EVENT_STATUSES];
  yield* listOf(
    caller,
    'events',
    (page) => caller.ask('assent.events.list', { user, statuses, page }),
    (event) => [event],
  );
  yield* listOf(caller, 'history', (page) => caller.ask('assent.history.list', { user, page }), unnamed);
  yield* listOf(
    caller,
    'mails',
    (page) => caller.ask('assent.mails.list', { query: { user_id: user.id, ...page } }),
    (mail) => [mail],
  );
  yield* listOf(caller, 'looks', (page) => caller.ask('assent.looks.list', { user, page }), unnamed);
  yield '}';
}

/** It can be of any size, so each page is sent on before the next is asked for. If one fails, the connection is cut. */
export async function accessFileOf(caller: Caller, named: UserSelector): Promise<StreamableFile> {
  const user = await caller.ask('assent.users.get', { user: named, regulation: DEFAULT_REGULATION });
  await caller.ask('assent.looks.record', { kind: 'access_file', users: [{ id: user.id }] });
  const pieces = Readable.from(piecesOf(caller, user), { objectMode: false });
  return new StreamableFile(pieces, { type: 'application/json; charset=utf-8' });
}
