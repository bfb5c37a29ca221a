import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { type Api, send } from '@assent/test-stack';
import { newOrganization } from './support';
import { setUpNotice } from './support/notice';

let api: Api;
beforeAll(async () => setUpNotice((api = await newOrganization())));

const get = (path: string, more = '') => fetch(`${api.url}/v1/${path}?key=${api.credentials.public_key}${more}`);

test('its items get numbers, a change is audited, and what was read can be sent back', async () => {
  expect((await api.ok('GET', '/v1/metadata/partners/google')).numeric_id).toBe(1);
  const settings = await api.ok('GET', '/v1/notice');
  expect(await api.ok('PATCH', '/v1/notice', settings)).toEqual(settings);
  expect((await api.ok('GET', '/v1/audit')).data.map(({ action }) => action)).toContain('notice.updated');
});

test.each([
  [{ purposes_id: ['stats', 'ads', 'adz'] }, 'purposes_id'],
  [{ purposes_id: ['stats'], gpc: [] }, 'vendors_id'],
  [{ gpc: ['needed'] }, 'gpc'],
  [{ google_consent_mode: { ads: 'ads_storage' } }, 'google_consent_mode'],
  [{ google_consent_mode: { other: 'ad_storage' } }, 'google_consent_mode'],
  [{ regulations_by_place: { California: 'cpra' } }, 'regulations_by_place'],
  [{ brand_id: 'none' }, 'brand_id'],
  [{ consent_duration: 0 }, 'consent_duration'],
])('%j is refused', async (patch, field) => {
  const { status, body } = await api.send('PATCH', '/v1/notice', patch);
  expect([status, Object.keys(body.errors)]).toEqual([400, [field]]);
});

test('a first view fetches at most 20 kB gzipped, of which only the script may be cached', async () => {
  const details = randomBytes(9000).toString('hex');
  await api.ok('PATCH', '/v1/metadata/purposes/ads', { details });
  const [script, view] = [await get('notice.js'), await get('notice/view', '&languages=pl')];
  expect(script.headers.get('cache-control')).toContain('stale-while-revalidate');
  expect(view.headers.get('cache-control')).toBe('private, no-store');
  expect(gzipSync(await script.text(), { level: 9 }).length + gzipSync(await view.text()).length).toBeLessThan(20_000);
  expect((await send('GET', `${api.url}/v1/notice/view?key=unknown`)).status).toBe(404);
});

test("the view has the brand's look, and the reader's language", async () => {
  const logo = `data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg"/>')}`;
  const brand = await api.ok('POST', '/v1/brands', { name: 'The $& Daily', color: '#7a1f3d', logo });
  await api.ok('PATCH', '/v1/notice', { brand_id: brand.id, texts: { title: { de: 'Kekse bei {organization}' } } });
  expect(await (await get('notice/view', '&languages=sv,de-AT')).json()).toMatchObject({
    language: 'de',
    texts: { title: 'Kekse bei The $& Daily', refuse_button: 'Alle ablehnen' },
    colors: { brand: '#7a1f3d' },
    purposes: [{ essential: true }, { name: 'Statistik', wording: { version: 1, language: 'de' } }, { id: 'ads' }],
  });
  expect((await get('notice/logo')).headers.get('content-type')).toBe('image/svg+xml');
});
