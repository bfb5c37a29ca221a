import { createHash, randomBytes } from 'node:crypto';
import { type TestOrganization, eventWith, serviceUnderTest, times } from '@assent/medium';

const consents = serviceUnderTest('consents-service');
let organization: TestOrganization;
beforeEach(async () => {
  organization = await consents.newOrganization();
});

/** Text that does not deflate. */
const noise = (kilobytes: number) => randomBytes(kilobytes * 768).toString('base64');
const ana = { organizationUserId: 'ana' };
const editAna = (input) => organization.call('assent.users.update', { user: ana, regulation: 'gdpr', input });

test('a user who is too large for a batch is written in order, and read, among small ones', async () => {
  const notes = noise(150);
  await organization.choose('ana', {}, { user: { organization_user_id: 'ana', metadata: { notes } } });
  await times(30, (n) => organization.choose(n % 3 === 0 ? 'ana' : `u${n}`, { ads: n < 27 }));

  const [found, other] = await Promise.all([organization.user('ana'), organization.choicesOf('u1')]);
  expect([found.metadata, found.consents.purposes, other]).toEqual([
    { notes },
    [{ id: 'ads', enabled: false }],
    { ads: true },
  ]);
  const queries = ['u1', 'ana', 'nobody'].map((organizationUserId) => ({
    organizationId: organization.id,
    user: { organizationUserId },
    regulation: 'gdpr',
  }));
  const answers = await consents.call('assent.choices.read-many', { queries });
  expect(answers.map((answer) => answer?.choices.purposes.disabled)).toEqual([[], ['ads'], undefined]);
});

test('a batch keeps its order around a large user and a large event', async () => {
  const large = { id: 'large', user: { id: 'phone', organization_user_id: 'ana', metadata: { notes: noise(150) } } };
  await organization.call('assent.events.create', { event: large });
  const events = [
    { user: { id: 'phone' }, ...eventWith({ ads: true }) },
    large,
    { user: { organization_user_id: 'bo' }, ...eventWith({ ads: true }) },
    { user: { organization_user_id: 'ana' }, ...eventWith({ ads: false }) },
  ];
  const outcomes = await organization.call('assent.events.create-many', { events });
  expect(outcomes.filter((outcome) => 'error' in outcome)).toEqual([]);
  expect(await organization.choicesOf('ana')).toEqual({ ads: false });
  expect(await organization.eventsOf('ana')).toHaveLength(3);
});

test('large events are listed whole and in order, and deleted in parts with one change of the status', async () => {
  const ids = Array.from({ length: 12 }, (_, n) => `e${n}`);
  await organization.choose('ana', { ads: false }, { id: 'kept' });
  for (const id of ids)
    await organization.choose('ana', { ads: true }, { id, metadata: { bulk: 'x'.repeat(250_000), gone: 1 } });
  expect((await organization.eventsOf('ana')).map(({ id }) => id)).toEqual(['kept', ...ids]);

  const before = (await organization.changes()).length;
  await organization.call('assent.events.delete-matching', {
    user: ana,
    filters: [{ path: ['metadata', 'gone'], values: ['1'] }],
  });
  expect(await organization.choicesOf('ana')).toEqual({ ads: false });
  expect((await organization.changes()).slice(before).map(({ type }) => type)).toEqual([
    ...ids.map(() => 'event.deleted'),
    'user.updated',
  ]);
  const { stdout } = await consents.assent(['log', 'check', '--organization', organization.id]);
  expect(stdout).toContain('The database matches its log');
});

test('a user whose direct edits an older release let grow can still refuse, and be erased', async () => {
  await organization.choose('ana', { ads: true });
  await consents.sql(
    `UPDATE consents.users SET edits = jsonb_build_array(jsonb_build_array('["", "metadata", "old"]'::jsonb, repeat('x', 13000000), 0, 0))
     WHERE organization_id = $1`,
    [organization.id],
  );
  await organization.choose('ana', { ads: false });
  expect(await organization.choicesOf('ana')).toEqual({ ads: false });
  await expect(editAna({ country: 'FR' })).rejects.toMatchObject({ code: 400, message: expect.stringMatching('8 MB') });
  await organization.erase('ana');
});

test("the erasure of a user with many devices names each ID, in rows that all have the user's key", async () => {
  const ids = Array.from({ length: 120 }, (_, n) => `device-é-${n}`);
  const events = ids.map((id) => ({ user: { id, organization_user_id: 'ana' } }));
  await organization.call('assent.events.create-many', { events });
  await organization.erase('ana');

  const erasures = (await consents.call('assent.erasures.list', {})).filter(
    ({ organizationId }) => organizationId === organization.id,
  );
  expect(erasures.map(({ userIdHashes }) => userIdHashes.length).sort()).toEqual([20, 50, 50]);
  expect(new Set(erasures.map(({ userKeys }) => userKeys.join())).size).toBe(1);
  expect(erasures.flatMap(({ userIdHashes }) => userIdHashes).sort()).toEqual(
    ids.map((id) => createHash('sha256').update(id).digest('hex')).sort(),
  );
});
