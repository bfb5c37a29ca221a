import { eventWith, waitFor } from '@assent/test-stack';
import { Doors, HTTP_DOORS, ago, oneClick, pressButton, showsButton, warningsIn } from '../opt-outs/doors';
import { changesOf, eventsPath, newOrganization, userPath } from '../support';
import { historyOf } from '../support/devices';
import { PURPOSES, addPurpose, reword, shown, versionsOf, withPurposes } from './catalogue';

const DAY_MS = 86_400_000;
const versionsIn = ({ consents }) => consents.purposes.map(({ version }) => version);

/** Version 1 of "news" and "ads", and a moment at which it was in force; then version 2 of both. */
async function twoVersions() {
  const doors = await Doors.open();
  const { api } = doors;
  await addPurpose(api, 'news');
  const { created_at: then } = await addPurpose(api, 'ads');
  await waitFor('the clock', () => ago(0) > then);
  for (const name of ['news', 'ads']) await reword(api, name, 'Second');
  return { doors, api, then };
}

test('every door records the version in force', async () => {
  const { doors, api } = await twoVersions();
  for (const door of HTTP_DOORS.filter((each) => !each.endsWith('one-click'))) {
    expect(await doors.choose(door, door, { news: true, ads: false })).toEqual([]);
    expect(await shown(api, door)).toEqual([
      { id: 'ads', enabled: false, version: 2 },
      { id: 'news', enabled: true, version: 2 },
    ]);
    expect((await historyOf(api, door)).map(versionsIn)).toEqual([[2, 2]]);
  }
  await api.ok('POST', '/v1/consents/users', { organization_user_id: 'ana', ...eventWith({ news: true }) });
  expect(versionsIn(await api.user('ana'))).toEqual([2]);
});

test('a choice has the version of its own time or the one that was shown, and is never given another', async () => {
  const { api, then } = await twoVersions();
  expect(versionsIn(await api.choose('ana', { news: true }, { created_at: then }))).toEqual([1]);
  expect((await api.choose('ben', { news: true }, { created_at: ago(60) })).consents.purposes).toEqual([
    { id: 'news', enabled: true },
  ]);
  expect(await shown(api, 'ben')).toEqual([{ id: 'news', enabled: true }]);

  const claimed = withPurposes(
    { id: 'news', enabled: true, version: 1, language: 'pt-BR' },
    { id: 'ads', enabled: true },
  );
  await api.choose('cem', {}, { ...claimed, language: 'fr' });
  expect(await shown(api, 'cem')).toMatchObject([
    { version: 2, language: 'fr' },
    { version: 1, language: 'pt-BR' },
  ]);

  await api.ok('DELETE', `${PURPOSES}/news`);
  await api.choose('ana', { news: true });
  expect(await shown(api, 'ana')).toEqual([{ id: 'news', enabled: true }]);
});

test('a version that does not exist is refused in a grant, and left out of a refusal', async () => {
  const { api } = await twoVersions();
  const claim = (enabled: boolean) =>
    api.send('POST', '/v1/consents/events', {
      organization_user_id: 'ana',
      ...withPurposes({ id: 'news', enabled, version: 3 }),
    });
  expect((await claim(true)).body.errors).toHaveProperty(['consents.purposes[0].version']);
  expect(warningsIn(await claim(false))).toEqual(['unknown_version']);
  expect(await shown(api, 'ana')).toEqual([{ id: 'news', enabled: false }]);
});

test('retries, confirmations, edits and merges keep the wording', async () => {
  const { api, then } = await twoVersions();
  const optIn = { id: 'opt-in', status: 'pending_approval' };
  const pending = await api.choose('ana', { news: true }, optIn);
  await reword(api, 'news', 'Third');
  expect(await api.choose('ana', { news: true }, optIn)).toEqual(pending);
  expect(versionsIn(await api.ok('PATCH', eventsPath('ana', '/opt-in'), { status: 'confirmed' }))).toEqual([2]);
  expect(versionsIn(await api.choose('ana', { news: true }, { id: 'opt-in' }))).toEqual([2]);

  await api.choose('ben', { news: false }, { id: 'old', created_at: then });
  expect(versionsIn(await api.ok('PATCH', eventsPath('ben', '/old'), eventWith({ ads: true })))).toEqual([1, 1]);
  await api.ok('POST', '/v1/consents/users/ana/merge?$by_organization_user_id=true', { organization_user_id: 'ben' });
  expect(await shown(api, 'ana')).toEqual([
    { id: 'ads', enabled: true, version: 1 },
    { id: 'news', enabled: true, version: 2 },
  ]);
});

test('a refusal by link has the wording of the click', async () => {
  const { doors, api, then } = await twoVersions();
  await doors.choose('pre-authorized link', 'ana', { news: false, ads: true }, { created_at: then });
  expect(versionsIn(await api.user('ana'))).toEqual([1, 2]);

  await api.choose('ben', { news: true, ads: true }, { id: 'old', created_at: then });
  await oneClick(await doors.link('one-click', 'ben', { id: 'old', ...eventWith({ news: false }) }, 'event.update'));
  expect(await shown(api, 'ben')).toEqual([
    { id: 'ads', enabled: true, version: 1 },
    { id: 'news', enabled: false, version: 2 },
  ]);
});

test('a refusal under one name of a purpose withdraws a grant under another', async () => {
  const api = await newOrganization();
  const { id } = await addPurpose(api, 'news');
  await api.choose('ana', { [id]: true });
  await api.choose('ana', { news: false });
  expect(await api.choicesOf('ana')).toEqual({ [id]: false, news: false });
  expect((await changesOf(api)).at(-1).parameters.new_entity).toEqual(await api.user('ana'));

  await api.ok('PATCH', `${PURPOSES}/${id}`, { namespaces: {} });
  expect(await api.choicesOf('ana')).toEqual({ [id]: false, news: false });
});

test('a grant lapses with its lifetime, and is renewed only by choosing again', async () => {
  const api = await newOrganization();
  const created_at = ago(31 * 24 * 60);
  await api.choose('ana', { news: true, ads: false }, { created_at });
  for (const name of ['news', 'ads']) await addPurpose(api, name, { lifetime_days: 30 });
  const expires_at = new Date(Date.parse(created_at) + 30 * DAY_MS).toISOString();
  const lapsed = [
    { id: 'ads', enabled: false },
    { id: 'news', enabled: true, expires_at, expired: true },
  ];
  expect(await shown(api, 'ana')).toEqual(lapsed);
  expect((await api.ok('GET', '/v1/consents/users')).data[0].consents.purposes).toEqual(lapsed);

  const sentBack = await api.ok('PATCH', userPath('ana'), await api.user('ana'));
  expect(sentBack.consents.purposes[1]).toEqual(lapsed[1]);

  await api.choose('ana', { news: true });
  const { type, parameters } = (await changesOf(api)).at(-1);
  expect([type, parameters.old_entity.consents.purposes[1].expired]).toEqual(['user.updated', true]);
  expect(parameters.new_entity.consents.purposes[1]).toMatchObject({ enabled: true, version: 1, expired: false });
});

test('wording that needs new consent lapses earlier grants, and the same link can give it again', async () => {
  const doors = await Doors.open();
  const { api } = doors;
  await api.choose('older', { news: true });
  await addPurpose(api, 'news');
  await api.choose('refuser', { news: false });
  await api.choose('pending', { news: true }, { id: 'opt-in', status: 'pending_approval' });
  const url = await doors.link('link', 'ana', { id: 'yes', ...eventWith({ news: true }) });
  await pressButton(url);
  await reword(api, 'news', 'A comma');
  expect(await shown(api, 'ana')).toEqual([{ id: 'news', enabled: true, version: 1 }]);

  await reword(api, 'news', 'And we sell it', { requires_new_consent: true });
  await pressButton(await doors.link('link', 'pending', { id: 'opt-in', status: 'confirmed' }, 'event.update'));
  const expires_at = (await versionsOf(api, 'news'))[2].created_at;
  expect(await shown(api, 'ana')).toEqual([{ id: 'news', enabled: true, version: 1, expires_at, expired: true }]);
  expect(await shown(api, 'older')).toEqual([{ id: 'news', enabled: true, expires_at, expired: true }]);
  expect(await shown(api, 'pending')).toMatchObject([{ version: 1, expired: true }]);
  expect(await shown(api, 'refuser')).toEqual([{ id: 'news', enabled: false, version: 1 }]);

  expect(showsButton(await doors.follow('link', url))).toBe(true);
  await pressButton(url);
  expect(await shown(api, 'ana')).toEqual([{ id: 'news', enabled: true, version: 3 }]);
});

test('a refusal that fills a body is taken, though its wording has no room', async () => {
  const { api } = await twoVersions();
  const purposes = Array.from({ length: 8500 }, () => ({ id: 'news', enabled: false }));
  const reply = await api.send('POST', '/v1/consents/events', { organization_user_id: 'ana', consents: { purposes } });
  expect([reply.status, warningsIn(reply)]).toEqual([200, ['wording_not_recorded']]);
  expect(await api.choicesOf('ana')).toEqual({ news: false });
});

test('an export carries the catalogue, and its import stops where two catalogues disagree', async () => {
  const { doors, api, then } = await twoVersions();
  await api.ok('POST', '/v1/preferences', { id: 'topics', name: 'Topics', values: [{ name: 'A' }] });
  await api.ok('POST', '/v1/metadata/partners', { name: 'Maps', category_id: 'content' });
  await api.choose('ana', { news: true, ads: true }, { created_at: then });
  await api.choose('ben', {}, withPurposes({ id: 'news', enabled: true, version: null }));
  const { id } = await reword(api, 'news', 'Third', { requires_new_consent: true, lifetime_days: 9 });
  await api.ok('DELETE', `${PURPOSES}/ads`);

  const [{ stdout: file }, copy, other] = await Promise.all([doors.cli(['export']), Doors.open(), Doors.open()]);
  await addPurpose(other.api, 'news', { id, details: 'Other words' });
  const [first, clash] = await Promise.all([copy, other].map((into) => into.cli(['import', '-'], file)));
  expect(first).toMatchObject({ code: 0, stdout: expect.stringContaining('Stored 9 lines of the catalogue') });
  expect(clash).toMatchObject({ code: 1, stderr: expect.stringContaining('with other wording') });
  expect(await other.statuses()).toEqual({});

  expect(await copy.statuses()).toEqual(await doors.statuses());
  for (const path of [
    `${PURPOSES}?$translations=true`,
    `${PURPOSES}/ads/versions`,
    '/v1/preferences',
    '/v1/metadata/partners',
  ]) {
    const ours = JSON.stringify(await api.ok('GET', path)).replaceAll(api.organizationId, copy.api.organizationId);
    expect(await copy.api.ok('GET', path)).toEqual(JSON.parse(ours));
  }
  expect((await copy.cli(['import', '-'], file)).stdout).toMatch(/Stored 0 lines.*Stored 0 events. Already there: 2/s);
});
