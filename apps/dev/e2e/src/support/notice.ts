import type { Api } from '@assent/test-stack';

/** Three purposes, of which one is essential, and a vendor for advertising. */
export async function setUpNotice(api: Api, settings = {}) {
  for (const [id, en, de] of [
    ['needed', 'Running the site', 'Betrieb der Website'],
    ['stats', 'Statistics', 'Statistik'],
    ['ads', 'Advertising <b>', 'Werbung'],
  ])
    await api.ok('POST', '/v1/metadata/purposes', { id, description: { en, de }, details: { en: `About ${en}.`, de } });
  const vendor = { id: 'google', name: 'Google', category_id: 'ads', default_purposes_id: ['ads'] };
  await api.ok('POST', '/v1/metadata/partners', { ...vendor, website: 'https://www.example.com' });
  const lists = { purposes_id: ['stats', 'ads'], essential_purposes_id: ['needed'], vendors_id: ['google'] };
  return api.ok('PATCH', '/v1/notice', { ...lists, gpc: ['ads'], ...settings });
}
