import { randomUUID } from 'node:crypto';
import createFetchClient, { type Client, type Middleware } from 'openapi-fetch';
import { type AudienceRow, rowsOf } from './audience';
import { AssentApiError, refusal } from './error';
import type { paths } from './schema';
import { Session } from './session';
import type {
  ClientOptions,
  ConsentEvent,
  EventInput,
  ItemAt,
  ListArguments,
  ListPath,
  Query,
  Schemas,
  User,
  Warning,
} from './types';

type NewWebhook = Schemas['Webhook'] & { signing_secret: string };

interface Answer<Data> {
  data?: Data;
  error?: unknown;
  response: Response;
}

interface Page<Item> {
  data: Item[];
  cursor?: string | null;
  total?: number;
  skip?: number;
}

async function dataOf<Data>(answer: Promise<Answer<Data>>): Promise<Data> {
  const { data, error, response } = await answer;
  if (!response.ok) throw refusal(response, error);
  return data as Data;
}

function warnOnce(): (warning: Warning) => void {
  const shown = new Set<string>();
  return ({ code, method, route }) => {
    const text = `${code}, from ${method} ${route}`;
    if (!shown.has(text)) process.emitWarning(text, 'AssentWarning');
    shown.add(text);
  };
}

function checks(onWarning: (warning: Warning) => void): Middleware {
  return {
    onRequest({ params, schemaPath }) {
      for (const [, name = ''] of schemaPath.matchAll(/\{(\w+)\}/g)) {
        const id = params.path?.[name] as string | undefined;
        // URLs resolve these away, so the request would reach another route.
        if (/^\.{0,2}$/.test(id ?? ''))
          throw new TypeError(`The ${name} ${JSON.stringify(id)} cannot stand in a path.`);
      }
    },
    onResponse({ request: { method }, response, schemaPath: route }) {
      for (const code of response.headers.get('assent-warning')?.match(/\w+/g) ?? [])
        onWarning({ code, method, route });
    },
  };
}

const withId = <Rest>(id: string, query: Rest): { path: { id: string }; query: Rest } => ({ path: { id }, query });

const byId = (id: string): { params: { path: { id: string } } } => ({ params: { path: { id } } });

/** One organization's Assent. A refusal is thrown as an `AssentApiError`. */
export class AssentClient {
  /** Every route, as `openapi-fetch` offers it: a call gives `{ data, error, response }`. It logs in and retries too. */
  readonly api: Client<paths>;
  private readonly session: Session;

  constructor(options: ClientOptions) {
    const session = (this.session = new Session(options));
    this.api = createFetchClient<paths>({ baseUrl: session.baseUrl, fetch: (request) => session.send(request) });
    this.api.use(checks(options.onWarning ?? warnOnce()));
  }

  readonly events = {
    /** An event without an ID gets one, and the present time. So a retry is stored once, and overrides no later choice. */
    create: async (event: EventInput, query?: Query<'createEvent'>): Promise<ConsentEvent> => {
      const [id, nowMs] = [randomUUID(), Date.now()];
      const stamped = (): EventInput =>
        event.id == null ? { ...event, id, created_at: event.created_at ?? this.session.timeOf(nowMs) } : event;
      let body: EventInput | undefined;
      try {
        // Logging in tells how far the two clocks are apart.
        await this.session.current();
        body = stamped();
        return await dataOf(this.api.POST('/v1/consents/events', { params: { query }, body }));
      } catch (error) {
        if (!(error instanceof AssentApiError)) throw error;
        // A copy, since calls that shared a login share its error.
        throw Object.assign(new AssentApiError(error.message, error), { event: body ?? stamped() });
      }
    },
    list: (query: Query<'listEvents'>): AsyncGenerator<ConsentEvent> => this.paginate('/v1/consents/events', { query }),
    get: (id: string, query: Query<'getEvent'>): Promise<ConsentEvent> =>
      dataOf(this.api.GET('/v1/consents/events/{id}', { params: withId(id, query) })),
    update: (id: string, body: Schemas['EventPatch'], query: Query<'updateEvent'>): Promise<ConsentEvent> =>
      dataOf(this.api.PATCH('/v1/consents/events/{id}', { params: withId(id, query), body })),
    delete: (id: string, query: Query<'deleteEvent'>): Promise<void> =>
      dataOf(this.api.DELETE('/v1/consents/events/{id}', { params: withId(id, query) })),
    /** Mails the link that confirms a pending event. */
    sendConfirmation: (id: string, body: Schemas['ConfirmationInput'] = {}): Promise<Schemas['QueuedMail']> =>
      dataOf(this.api.POST('/v1/consents/events/{id}/send-confirmation', { ...byId(id), body })),
  };

  /** `id` is Assent's own, unless the query has `$by_organization_user_id`. */
  readonly users = {
    create: (body: Schemas['UserInput'], query?: Query<'createUser'>): Promise<User> =>
      dataOf(this.api.POST('/v1/consents/users', { params: { query }, body })),
    list: (query?: Query<'listUsers'>): AsyncGenerator<User> => this.paginate('/v1/consents/users', { query }),
    get: (id: string, query?: Query<'getUser'>): Promise<User> =>
      dataOf(this.api.GET('/v1/consents/users/{id}', { params: withId(id, query) })),
    update: (id: string, body: Schemas['UserInput'], query?: Query<'updateUser'>): Promise<User> =>
      dataOf(this.api.PATCH('/v1/consents/users/{id}', { params: withId(id, query), body })),
    erase: (id: string, query?: Query<'eraseUser'>): Promise<User> =>
      dataOf(this.api.DELETE('/v1/consents/users/{id}', { params: withId(id, query) })),
    /** The user `id` stays, and takes in `other`. */
    merge: (id: string, other: Schemas['MergeInput'], query?: Query<'mergeUser'>): Promise<User> =>
      dataOf(this.api.POST('/v1/consents/users/{id}/merge', { params: withId(id, query), body: other })),
  };

  readonly audience = {
    /** Who may be sent something, in the order asked. */
    check: async (body: Schemas['CheckInput']): Promise<Schemas['CheckResult'][]> =>
      (await dataOf(this.api.POST('/v1/consents/check', { body }))).data,
    /** Row by row, as it arrives. It throws if the download breaks off. */
    download: (query: Omit<Query<'downloadAudience'>, 'format'>): AsyncGenerator<AudienceRow> =>
      rowsOf(dataOf(this.api.GET('/v1/consents/audience', { params: { query }, parseAs: 'stream' }))),
  };

  readonly imports = {
    /** Gives the preview. Nothing is stored until it is run. */
    upload: (file: string | Uint8Array | Blob, query: Query<'createImport'>): Promise<Schemas['Import']> =>
      dataOf(
        this.api.POST('/v1/imports', {
          params: { query },
          body: '',
          bodySerializer: () => file,
          headers: { 'content-type': 'text/csv' },
        }),
      ),
    list: (): AsyncGenerator<Schemas['Import']> => this.paginate('/v1/imports'),
    get: (id: string): Promise<Schemas['Import']> => dataOf(this.api.GET('/v1/imports/{id}', byId(id))),
    update: (id: string, body: Schemas['ImportOptions']): Promise<Schemas['Import']> =>
      dataOf(this.api.PATCH('/v1/imports/{id}', { ...byId(id), body })),
    run: (id: string, body?: Schemas['ImportRunInput']): Promise<Schemas['Import']> =>
      dataOf(this.api.POST('/v1/imports/{id}/run', { ...byId(id), body })),
    undo: (id: string, body?: Schemas['ImportUndoInput']): Promise<Schemas['Import']> =>
      dataOf(this.api.POST('/v1/imports/{id}/undo', { ...byId(id), body })),
  };

  readonly suppressions = {
    add: (body: Schemas['SuppressionInput']): Promise<Schemas['Suppression']> =>
      dataOf(this.api.POST('/v1/suppressions', { body })),
    list: (query?: Query<'listSuppressions'>): AsyncGenerator<Schemas['Suppression']> =>
      this.paginate('/v1/suppressions', { query }),
    /** By an entry's ID, or by the address. */
    lift: (id: string): Promise<Schemas['Suppression']> => dataOf(this.api.DELETE('/v1/suppressions/{id}', byId(id))),
  };

  readonly links = {
    create: (body: Schemas['LinkInput']): Promise<Schemas['Link']> =>
      dataOf(this.api.POST('/v1/consents/links', { body })),
  };

  readonly tokens = {
    create: (body: Schemas['ConsentTokenInput']): Promise<Schemas['ConsentToken']> =>
      dataOf(this.api.POST('/v1/consents/tokens', { body })),
  };

  readonly webhooks = {
    create: (body: Schemas['WebhookInput']): Promise<NewWebhook> =>
      dataOf(this.api.POST('/v1/webhooks', { body })) as Promise<NewWebhook>,
  };

  readonly forms = {
    create: (body: Schemas['FormInput']): Promise<Schemas['Form']> => dataOf(this.api.POST('/v1/forms', { body })),
    list: (): AsyncGenerator<ItemAt<'/v1/forms'>> => this.paginate('/v1/forms'),
    update: (id: string, body: Schemas['FormPatch']): Promise<Schemas['Form']> =>
      dataOf(this.api.PATCH('/v1/forms/{id}', { ...byId(id), body })),
    delete: (id: string): Promise<Schemas['Form']> => dataOf(this.api.DELETE('/v1/forms/{id}', byId(id))),
  };

  readonly brands = {
    create: (body: Schemas['BrandInput']): Promise<Schemas['Brand']> => dataOf(this.api.POST('/v1/brands', { body })),
    list: (): AsyncGenerator<ItemAt<'/v1/brands'>> => this.paginate('/v1/brands'),
    update: (id: string, body: Schemas['BrandPatch']): Promise<Schemas['Brand']> =>
      dataOf(this.api.PATCH('/v1/brands/{id}', { ...byId(id), body })),
    delete: (id: string): Promise<Schemas['Brand']> => dataOf(this.api.DELETE('/v1/brands/{id}', byId(id))),
  };

  readonly members = {
    create: (body: Schemas['MemberInput']): Promise<Schemas['Member']> =>
      dataOf(this.api.POST('/v1/members', { body })),
    list: (): AsyncGenerator<ItemAt<'/v1/members'>> => this.paginate('/v1/members'),
    update: (id: string, body: Schemas['MemberPatch']): Promise<Schemas['Member']> =>
      dataOf(this.api.PATCH('/v1/members/{id}', { ...byId(id), body })),
    delete: (id: string): Promise<Schemas['Member']> => dataOf(this.api.DELETE('/v1/members/{id}', byId(id))),
  };

  readonly connectors = {
    create: (body: Schemas['ConnectorInput']): Promise<Schemas['Connector']> =>
      dataOf(this.api.POST('/v1/connectors', { body })),
    list: (): AsyncGenerator<ItemAt<'/v1/connectors'>> => this.paginate('/v1/connectors'),
    update: (id: string, body: Schemas['ConnectorPatch']): Promise<Schemas['Connector']> =>
      dataOf(this.api.PATCH('/v1/connectors/{id}', { ...byId(id), body })),
    delete: (id: string): Promise<Schemas['Connector']> => dataOf(this.api.DELETE('/v1/connectors/{id}', byId(id))),
    compare: (id: string, body: Schemas['ComparisonInput'] = {}): Promise<Schemas['Comparison']> =>
      dataOf(this.api.POST('/v1/connectors/{id}/compare', { ...byId(id), body })),
  };

  readonly notice = {
    get: (): Promise<Schemas['NoticeSettings']> => dataOf(this.api.GET('/v1/notice')),
    update: (body: Schemas['NoticePatch']): Promise<Schemas['NoticeSettings']> =>
      dataOf(this.api.PATCH('/v1/notice', { body })),
  };

  readonly retention = {
    run: (body: Schemas['RetentionRunInput'] = {}): Promise<Schemas['RetentionRun']> =>
      dataOf(this.api.POST('/v1/retention/run', { body })),
  };

  /** Every item of any list. A page is fetched when the one before it is used up. `$limit` is the size of a page. */
  async *paginate<Path extends ListPath>(
    path: Path,
    ...[parameters]: ListArguments<Path>
  ): AsyncGenerator<ItemAt<Path>> {
    const get = this.api.GET as (path: string, init: object) => Promise<Answer<Page<ItemAt<Path>>>>;
    const { query, ...rest } = (parameters ?? {}) as { query?: object };
    for (let next: object | undefined = {}; next;) {
      const page: Page<ItemAt<Path>> = await dataOf(get(path, { params: { ...rest, query: { ...query, ...next } } }));
      yield* page.data;
      // A page may be short or empty and not be the last: only the cursor or the total tells.
      const $skip = (page.skip ?? 0) + page.data.length;
      if (page.cursor) next = { $cursor: page.cursor };
      else next = page.skip !== undefined && page.data.length > 0 && $skip < (page.total ?? 0) ? { $skip } : undefined;
    }
  }
}

export function createClient(options: ClientOptions): AssentClient {
  return new AssentClient(options);
}
