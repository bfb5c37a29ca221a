import { eventWith } from '@assent/test-stack';
import { DOORS, Doors, ago, warningsIn } from '../opt-outs/doors';
import { eventsPath, newOrganization, userPath } from '../support';
import { PURPOSES, addPurpose, beStrict, shown, withPurposes } from './catalogue';

const post = (api, event: object) => api.send('POST', '/v1/consents/events', { organization_user_id: 'ana', ...event });

test('with no catalogue, a new ID is taken in silence, whatever the setting', async () => {
  const api = await newOrganization();
  await beStrict(api);
  const reply = await post(api, { ...eventWith({ nwes: false }), language: 'fr' });
  expect([reply.status, warningsIn(reply)]).toEqual([200, []]);
  expect(await shown(api, 'ana')).toEqual([{ id: 'nwes', enabled: false }]);
});

test('with no catalogue, every door warns of a purpose that is nearly one in use, and stores it', async () => {
  const doors = await Doors.open();
  const { api } = doors;
  // An import is another process, so the service learns of the purpose from the counts alone.
  const readers = Array.from({ length: 60 }, (_, index) => `reader-${index},unsubscribed`);
  await doors.cli(
    ['import', '-', '--purpose', 'news', '--column', 'id', '--status-column', 'status'],
    ['id,status', ...readers].join('\n'),
  );
  await api.ok('GET', '/v1/consents/stats');

  for (const door of DOORS) {
    expect([door, await doors.choose(door, door, { nwes: false })]).toEqual([door, ['unknown_purpose']]);
    expect(await api.choicesOf(door)).toEqual({ nwes: false });
  }
  const slip = eventWith({ Offers: false });
  expect(warningsIn(await post(api, { id: 'first', ...eventWith({ offers: true, news: true }) }))).toEqual([]);
  for (const reply of [
    await api.send('POST', '/v1/consents/links', { organization_user_id: 'ana', action: 'event.create', event: slip }),
    await api.send('PATCH', eventsPath('ana', '/first'), slip),
    await api.send('PATCH', userPath('ana'), slip),
    await api.send('POST', '/v1/consents/users', slip),
  ]) {
    expect(warningsIn(reply)).toEqual(['unknown_purpose']);
  }

  await addPurpose(api, 'nwes');
  expect(warningsIn(await post(api, eventWith({ nwes: false })))).toEqual([]);
});

test('every door warns of an unknown purpose', async () => {
  const doors = await Doors.open();
  await addPurpose(doors.api, 'news');
  for (const door of DOORS) {
    expect([door, await doors.choose(door, door, { nwes: false })]).toEqual([door, ['unknown_purpose']]);
  }
  const link = { organization_user_id: 'ana', action: 'event.create', event: eventWith({ nwes: false }) };
  expect(warningsIn(await doors.api.send('POST', '/v1/consents/links', link))).toEqual(['unknown_purpose']);
});

test('preferences and values are checked too, and what once existed stays valid', async () => {
  const api = await newOrganization();
  const { id } = await addPurpose(api, 'news');
  await api.ok('POST', '/v1/preferences', {
    id: 'topics',
    name: 'T',
    values: ['a', 'b'].map((id) => ({ id, name: id })),
  });
  const choose = (values: object) => post(api, withPurposes({ id: 'news', values }, { id, enabled: true }));
  expect(warningsIn(await choose({ topcis: { value: 'a' } }))).toEqual(['unknown_preference']);
  expect(warningsIn(await choose({ topics: { value: 'a,c' } }))).toEqual(['unknown_preference_value']);

  await api.ok('PATCH', '/v1/preferences/topics', { values: [] });
  await api.ok('DELETE', '/v1/preferences/topics');
  await api.ok('DELETE', `${PURPOSES}/news`);
  await beStrict(api);
  for (const value of ['a,b', '', null]) {
    const reply = await choose({ topics: { value } });
    expect([reply.status, warningsIn(reply)]).toEqual([200, []]);
  }
  expect((await choose({ topics: { value: 'c' } })).body.errors).toHaveProperty([
    'consents.purposes[0].values.topics.value',
  ]);
});

test('validate_purpose_id refuses the organization, and never a person', async () => {
  const doors = await Doors.open();
  const { api } = doors;
  const slip = eventWith({ nwes: false });
  await addPurpose(api, 'news');
  await api.choose('ana', { nwes: true }, { id: 'earlier' });
  const sentEarlier = await doors.link('link', 'reader', slip);
  await beStrict(api);

  for (const reply of [
    await post(api, slip),
    await api.send('PATCH', eventsPath('ana', '/earlier'), eventWith({ sda: false })),
    await api.send('PATCH', userPath('ana'), slip),
    await api.send('POST', '/v1/consents/users', slip),
    await api.send('POST', '/v1/consents/links', { organization_user_id: 'ana', action: 'event.create', event: slip }),
  ]) {
    expect([reply.status, Object.keys(reply.body.errors)]).toEqual([400, ['consents.purposes[0].id']]);
  }
  const imported = await doors.cli(['import', '-'], JSON.stringify({ ...slip, created_at: ago(1) }));
  expect(imported).toMatchObject({ code: 1, stderr: expect.stringMatching(/line 1: .*"nwes"/) });

  const earlier = await api.choose('ana', { nwes: true }, { id: 'earlier' });
  await api.ok('PATCH', eventsPath('ana', '/earlier'), { ...earlier, metadata: { checked: true } });
  await doors.follow('link', sentEarlier);
  expect(await api.choicesOf('reader')).toEqual({ nwes: false });
  for (const door of ['digest link', 'digest one-click', 'token', 'device'] as const) {
    expect(await doors.choose(door, door, { nwes: false, news: false })).toEqual(['unknown_purpose']);
    expect(await api.choicesOf(door)).toEqual({ nwes: false, news: false });
  }
});
