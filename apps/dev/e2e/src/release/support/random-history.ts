import { type Api, eventWith, send } from '@assent/test-stack';
import fc from 'fast-check';
import { eventsPath, userPath } from '../../support';

const NAMES = ['ana', 'ben', 'cleo', 'dan', 'eve', 'fay', 'gus', 'hal'];

const step = fc.record({
  kind: fc.nat(19),
  user: fc.constantFrom(...NAMES),
  other: fc.constantFrom(...NAMES),
  device: fc.nat(9).map((n) => `device-${n}`),
  choices: fc.dictionary(fc.constantFrom('ads', 'mail', 'sms'), fc.option(fc.boolean(), { freq: 8 }), {
    minKeys: 1,
    noNullPrototype: true,
  }),
  regulation: fc.constantFrom('gdpr', 'gdpr', 'cpra'),
  created_at: fc.constantFrom(undefined, undefined, '2020-01-01', '2021-01-01', '2099-01-01'),
  pick: fc.nat(20),
});

/** Writes of every kind, one after the other. Some name what does not exist and are refused, as in real use. */
export async function playRandomHistory(api: Api, seed: number, length: number): Promise<void> {
  for (const { kind, user, other, device, choices, regulation, created_at, pick } of fc.sample(step, {
    seed,
    numRuns: length,
    unbiased: true,
  })) {
    const event = { regulation, created_at, ...eventWith(choices) };
    const post = (more: object) => api.send('POST', '/v1/consents/events', { ...event, ...more });
    const named = { user: { organization_user_id: user } };
    const onEvent = async (statuses: string, act: (id: string) => Promise<unknown>) => {
      const { data } = await api.ok('GET', eventsPath(user, `?$all_regulations=true&${statuses}`));
      if (data.length > 0) await act(data[pick % data.length].id);
    };
    const click = async (link: object) => {
      const { body } = await api.send('POST', '/v1/consents/links', { organization_user_id: user, ...link });
      if (body.url) await send('POST', body.url);
    };
    const edit = (id: string, patch: object) => api.send('PATCH', eventsPath(user, `/${id}`), patch);

    const acts = [
      () => post({ ...named, status: 'pending_approval' }),
      () => post({ ...named, status: 'pending_approval' }),
      () => onEvent('status=pending_approval', (id) => edit(id, { status: 'confirmed' })),
      () =>
        onEvent('status=pending_approval', (id) =>
          click({ action: 'event.update', event: { id, status: 'confirmed' } }),
        ),
      () => onEvent('status=confirmed', (id) => edit(id, eventWith(choices))),
      () =>
        onEvent('status=confirmed', (id) => click({ action: 'event.update', event: { id, ...eventWith(choices) } })),
      () => onEvent('status=confirmed', (id) => api.send('DELETE', eventsPath(user, `/${id}`))),
      () => click({ action: 'event.create', event }),
      () => post({ user: { id: device } }),
      () => post({ user: { id: device, organization_user_id: user } }),
      () => api.send('PATCH', userPath(user), { organization_user_id: other }),
      () =>
        api.send('PATCH', userPath(user), {
          metadata: { [other]: pick % 3 ? pick : null },
          country: pick % 2 ? 'FR' : null,
        }),
      () => api.send('POST', '/v1/consents/users', { organization_user_id: user, email: `${user}@example.com` }),
      () =>
        api.send('POST', `/v1/consents/users/${user}/merge?$by_organization_user_id=true`, {
          organization_user_id: other,
        }),
      () => api.send('DELETE', userPath(user)),
      () => post({ user: { organization_user_id: user, metadata: { [other]: pick } } }),
    ];
    await (acts[kind]?.() ?? post(named));
  }
}

/** All that the API shows of an organization's people. */
export async function readEverything(api: Api) {
  const users = [];
  for (const regulation of ['gdpr', 'cpra'])
    users.push(...(await api.ok('GET', `/v1/consents/users?regulation=${regulation}`)).data);
  const byId = {};
  for (const user of users) {
    const path = `/v1/consents/events?user_id=${user.id}&$all_regulations=true&status=confirmed&status=pending_approval`;
    byId[user.id] ??= { statuses: [], events: (await api.ok('GET', path)).data };
    byId[user.id].statuses.push(user);
  }
  const devices = await Promise.all(
    Array.from({ length: 10 }, async (_, n) => (await api.send('GET', `/v1/consents/users/device-${n}`)).body.id),
  );
  return { byId, devices };
}
