// The kinds of things that e4af30f was the first to store.
import { type Api, eventWith, waitFor } from '@assent/test-stack';
import { historyPath, keyOf, receiptOf } from '../../evidence/evidence';
import { LOGO, preferenceLink, textIn, visit } from '../../links/pages';
import { newPdf, upload } from '../../proofs/files';
import { allPages, userPath } from '../../support';
import { BYE, YEAR_SECONDS, inYear, post } from './fill';
import { at } from './installation';

const PURPOSES = '/v1/metadata/purposes';
/** Users whose histories have every type of entry between them. */
const WITH_HISTORY = [
  'full',
  'profile',
  'edited',
  'opt-in',
  'renamed',
  'devices',
  'worded',
  'lapsed',
  'proven',
  'survivor',
];

async function fillCatalogue(api: Api) {
  const values = ['Cycling', 'Travel'].map((en) => ({ id: en.toLowerCase(), name: { en, de: `${en} (de)` } }));
  await api.ok('POST', '/v1/preferences', { id: 'themes', name: { en: 'Themes', de: 'Themen' }, values });
  await api.ok('POST', '/v1/metadata/partners', {
    id: 'mapper',
    name: 'Mapper',
    category_id: 'maps',
    namespaces: { custom: 'the-mapper', iab2: 755 },
    hosts: ['maps.example.com'],
  });
  const add = (id: string, more = {}) =>
    api.ok('POST', PURPOSES, {
      id,
      description: { en: `The ${id}`, de: `Das ${id}` },
      details: 'By "email" ✉',
      ...more,
    });
  await add('letter', { namespaces: { custom: 'mail' }, preferences_id: ['themes'], metadata: { team: 'crm' } });
  await add('offers', { lifetime_days: 30, numeric_id: 90 });
  await add('survey', { namespaces: { custom: 'poll' } });
  await add('retired');

  const letter = { id: 'mail', enabled: true, language: 'de', values: { themes: { value: 'travel' } } };
  await post(api, { organization_user_id: 'worded', consents: { purposes: [letter] } });
  await api.choose('worded', { offers: true, retired: true, poll: false });
  await api.choose('two-names', { letter: true });
  await api.choose('two-names', { mail: false });
  await api.choose('lapsed', { offers: true }, inYear(2020));
  await api.choose('lapsed', { survey: true });

  await api.ok('PATCH', `${PURPOSES}/letter`, { details: { en: 'Twice a week.' } });
  await api.ok('PATCH', `${PURPOSES}/survey`, { details: 'With partners.', requires_new_consent: true });
  await api.ok('DELETE', `${PURPOSES}/retired`);
}

async function fillProofs(api: Api) {
  const [named, unnamed] = [await upload(api), await upload(api)];
  const { proofs_id } = await api.choose('proven', { letter: true }, { proofs: [newPdf(700_000)], proofs_id: [named] });
  return { proofIds: [...proofs_id, unnamed], unnamedProof: unnamed };
}

async function fillIdentities(api: Api) {
  const events = ['survivor', 'absorbed', 'moved'].map((organization_user_id) => ({
    organization_user_id,
    ...eventWith({ letter: true }),
  }));
  await api.ok('POST', '/v1/consents/events/batch', { events });
  const other = { organization_user_id: 'absorbed' };
  await api.ok('POST', '/v1/consents/users/survivor/merge?$by_organization_user_id=true', other);
  await api.ok('PATCH', userPath('moved'), { organization_user_id: 'moved-here' });
  await api.ok('POST', '/v1/consents/events?$disable_integrations=true', {
    organization_user_id: 'survivor',
    ...eventWith({ offers: false }),
  });
}

/** Gives what people and programs still hold after the upgrade. */
export async function fillE4af30f(api: Api) {
  await fillCatalogue(api);
  await fillIdentities(api);
  const proofs = await fillProofs(api);
  await api.ok('POST', '/v1/secrets', { name: 'Reads only', scopes: ['read'] });
  await api.ok('PATCH', '/v1/link-pages', {
    logo: LOGO,
    color: '#0b6e4f',
    privacy_policy_url: 'https://example.com/privacy',
    texts: { preferences_title: { en: 'Your mail from {organization}', sv: 'Din post' } },
  });

  for (const name of ['listed', 'paged']) await api.choose(name, { letter: true });
  const audience = await api.ok('GET', `/v1/consents/audience?purpose=mail&links=true&redirect_url=${BYE}&format=csv`);
  const preferencePage = await preferenceLink(api, 'paged', { lifetime: YEAR_SECONDS });
  return {
    ...proofs,
    audienceLink: /http[^,"]+/.exec(audience.split('\n').find((row) => row.includes('listed')))[0],
    preferencePage,
    reader: await api.withScopes('read'),
    receipt: await receiptOf(api, 'worded'),
    logKey: await keyOf(api),
    checkpoint: await api.ok('GET', '/v1/log/checkpoint'),
  };
}

export type HeldSinceE4af30f = Awaited<ReturnType<typeof fillE4af30f>>;

/** What the API shows of these kinds, by where it was read. */
export async function readOutE4af30f(api: Api, { proofIds, preferencePage }: HeldSinceE4af30f) {
  const read: Record<string, unknown> = {};
  const paths = [
    ...['purposes?$translations=true', 'partners'].map((list) => `metadata/${list}`),
    ...['mail', 'survey'].map((name) => `metadata/purposes/${name}/versions`),
    ...proofIds.map((id) => `consents/proofs/${id}`),
    ...['preferences', 'link-pages', 'log/key'],
    'consents/users/dated?$by_organization_user_id=true&$as_of=2021-01-01',
  ];
  for (const path of paths) read[path] = await api.ok('GET', `/v1/${path}`);

  for (const name of WITH_HISTORY) {
    read[`history of ${name}`] = await allPages(api, historyPath(name));
    const { choices, wording } = await receiptOf(api, name);
    read[`receipt of ${name}`] = { choices, wording };
  }
  for (const purpose of ['letter', 'mail', 'offers', 'poll', 'retired']) {
    const organization_user_ids = ['worded', 'two-names', 'lapsed', 'absorbed', 'moved', 'moved-here'];
    read[`check of ${purpose}`] = await api.ok('POST', '/v1/consents/check', { purpose, organization_user_ids });
    for (const list of [`purpose=${purpose}`, `purpose=${purpose}&suppression=true`])
      read[`audience ${list}`] = (await api.ok('GET', `/v1/consents/audience?${list}&format=csv`)).split('\n').sort();
  }
  read.statistics = await waitFor('the statistics to be up to date', async () => {
    const { up_to_date, data } = await api.ok('GET', '/v1/consents/stats');
    return up_to_date && data;
  });
  // Each download above adds to the list, so only its oldest entries can be compared.
  read.audit = (await allPages(api, '/v1/audit?$limit=100')).slice(-10);
  for (const language of ['de', 'sv'])
    read[`page in ${language}`] = textIn(await visit(at(api, preferencePage), language));
  return read;
}
