import type { Api } from '@assent/test-stack';
import { newOrganization, sql, times } from './support';

const PARTNERS = '/v1/metadata/numeric-partners';

const importing = (api: Api, rows: [string, number?][]) =>
  api.send('POST', PARTNERS, {
    data: rows.map(([metadata_partner_id, numeric_id]) => ({ metadata_partner_id, numeric_id })),
  });

async function listed(api: Api) {
  const { data } = await api.ok('GET', `${PARTNERS}?$limit=5000`);
  return data.map((row) => [row.metadata_partner_id, row.numeric_id]);
}

const fill = (api: Api, count: number, idLength: number) =>
  sql(`INSERT INTO consents.numeric_ids SELECT $1, 'vendor', lpad(n::text, $3, 'v'), n FROM generate_series(1, $2) n`, [
    api.organizationId,
    count,
    idLength,
  ]);

async function firstUse(api: Api, userId: string, vendors: string[]) {
  const { user } = await api.choose(userId, {}, { consents: { vendors: { enabled: vendors } } });
  return api.send('GET', `/v1/consents/users/${user.id}/dcs`);
}

test("lists Didomi's rows, and imports such a page as it is, any number of times", async () => {
  const [source, target] = await times(2, () => newOrganization());
  await source.ok('POST', '/metadata/numeric-purposes', { data: [{ metadata_purpose_id: 'ads', numeric_id: 12 }] });
  const page = await source.ok('GET', '/metadata/numeric-purposes');
  const row = {
    metadata_purpose_id: 'ads',
    numeric_id: 12,
    created_at: expect.any(String),
    updated_at: expect.any(String),
  };
  expect(page).toEqual({ total: 1, limit: 100, skip: 0, data: [{ ...row, organization_id: source.organizationId }] });

  const imported = await target.ok('POST', '/metadata/numeric-purposes', page);
  expect(imported).toEqual({ data: [{ ...row, organization_id: target.organizationId }] });
  expect(await target.ok('POST', '/metadata/numeric-purposes', page)).toEqual(imported);
  expect(await listed(target)).toEqual([]);
});

test('an import that would change or share a number is refused whole', async () => {
  const api = await newOrganization();
  await importing(api, [['maps', 40], ['a "b", {c}\\']]);
  expect(
    (
      await importing(api, [
        ['chat', 1],
        ['maps', 2],
      ])
    ).body,
  ).toMatchObject({ code: 409, message: expect.stringContaining('cannot change') });
  expect(
    (
      await importing(api, [
        ['chat', 1],
        ['video', 40],
      ])
    ).status,
  ).toBe(409);
  expect((await importing(api, [['chat', 65_536]])).body.errors).toHaveProperty(['data[0].numeric_id']);
  expect(await listed(api)).toEqual([
    ['maps', 40],
    ['a "b", {c}\\', 41],
  ]);
});

test('a page of 5,000 of the longest IDs arrives whole', async () => {
  const api = await newOrganization();
  await fill(api, 5100, 512);
  const page = await api.ok('GET', `${PARTNERS}?$limit=9999&$skip=50`);
  expect(page).toMatchObject({ total: 5100, limit: 5000, skip: 50 });
  expect(page.data.map((row) => row.numeric_id)).toEqual(Array.from({ length: 5000 }, (_, index) => index + 51));
  for (const query of ['$limit=0', '$skip=999999999999999']) {
    expect(await api.ok('GET', `${PARTNERS}?${query}`)).toMatchObject({ total: 5100, data: [] });
  }
});

test('says so when the numbers run out, and goes on encoding what has one', async () => {
  const api = await newOrganization();
  await fill(api, 65_534, 6);
  expect((await firstUse(api, 'early', ['last'])).status).toBe(200);
  expect((await firstUse(api, 'late', ['one-more'])).body).toMatchObject({
    code: 409,
    message: 'The 65,535 numeric IDs for vendors have run out: none is left for "one-more".',
  });
  expect((await firstUse(api, 'other', ['last', 'vvvvv1'])).status).toBe(200);
});
