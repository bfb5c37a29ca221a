import { type Api, type Choices, eventWith } from '@assent/test-stack';

export const eventOf = (userId: string, choices: Choices, more = {}) => ({
  user: { organization_user_id: userId },
  ...eventWith(choices),
  ...more,
});

export const sendBatch = (api: Api, events: unknown[]) => api.ok('POST', '/v1/consents/events/batch', { events });

export async function storeAll(api: Api, events: object[]) {
  for (let from = 0; from < events.length; from += 1000)
    expect(await sendBatch(api, events.slice(from, from + 1000))).toMatchObject({ failed: 0 });
}

export async function reasonsOf(api: Api, ids: string[], question = {}) {
  const { data } = await api.ok('POST', '/v1/consents/check', {
    purpose: 'news',
    organization_user_ids: ids,
    ...question,
  });
  expect(data.map((row) => [row.organization_user_id, row.allowed])).toEqual(
    ids.map((id, index) => [id, data[index].reason === 'granted']),
  );
  return data.map(({ reason }) => reason);
}

export const download = (api: Api, query = {}) =>
  fetch(`${api.url}/v1/consents/audience?${new URLSearchParams({ purpose: 'news', ...query })}`, {
    headers: { authorization: `Bearer ${api.token}` },
  });

export async function rowsOf(api: Api, query = {}) {
  const response = await download(api, query);
  const text = await response.text();
  expect([response.status, response.ok ? '' : text]).toEqual([200, '']);
  return text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

export const idsOf = async (api: Api, query = {}) =>
  (await rowsOf(api, query)).map((row) => row.organization_user_id).sort();
