import { newContext } from '@assent/bus';
import { type TestOrganization, eventWith, serviceUnderTest } from '@assent/medium';

const consents = serviceUnderTest('consents-service');
let organization: TestOrganization;
const rename = (from: string, to: string) =>
  organization.call('assent.users.update', {
    user: { organizationUserId: from },
    regulation: 'gdpr',
    input: { organization_user_id: to },
  });
const everyone = async () =>
  (await organization.call('assent.users.list', { user: {}, regulation: 'gdpr', page: {} })).data.map(
    (user) => user.organization_user_id,
  );
const historyOfAna = async () =>
  JSON.stringify(
    await consents.sql(
      `SELECT entry FROM consents.history JOIN consents.users ON ref = user_ref WHERE organization_id = $1 AND organization_user_id = 'ana'`,
      [organization.id],
    ),
  );

const OF_A_STRANGER = {
  metadata: { name: 'Stranger' },
  delegate: { id: 'Stranger', name: 'Stranger' },
  source: { type: 'crm', ip: 'Stranger' },
  domain: 'Stranger.example',
  own_field: 'Stranger',
  consents: { purposes: [{ id: 'ads', enabled: false, metadata: { why: 'Stranger' } }], tcfcs: 'Stranger' },
  user: { organization_user_id: 'old', metadata: { name: 'Stranger' } },
};

beforeEach(async () => {
  organization = await consents.newOrganization();
  await organization.choose('old', { ads: true });
  await rename('old', 'ana');
});

describe('a forwarded refusal carries only the refusal', () => {
  afterEach(async () => {
    const forwarded = (await organization.eventsOf('ana')).at(-1);
    expect(forwarded).toMatchObject({
      source: { type: 'crm' },
      consents: { purposes: [{ id: 'ads', enabled: false }] },
    });
    expect(JSON.stringify(forwarded) + (await historyOfAna())).not.toContain('Stranger');
  });

  test.each(['key', 'token', 'link', 'device'] as const)('from a %s', async (type) => {
    await organization.call('assent.events.create', { event: OF_A_STRANGER }, { ...newContext(), principal: { type } });
    expect(await organization.choicesOf('ana')).toEqual({ ads: false });
  });

  test('when it is confirmed later', async () => {
    const { id } = await organization.call('assent.events.create', {
      event: { ...OF_A_STRANGER, status: 'pending_approval' },
    });
    await organization.call('assent.events.update', {
      user: { organizationUserId: 'old' },
      id,
      patch: { status: 'confirmed' },
    });
    expect(await organization.choicesOf('ana')).toEqual({ ads: false });
  });
});

describe('an erasure', () => {
  test('takes the users whom only refusals under former IDs created, and tells subscribers', async () => {
    await rename('ana', 'new');
    for (const id of ['old', 'old', 'ana', 'unrelated']) await organization.choose(id, { ads: false });
    await organization.erase('new');
    expect(await everyone()).toEqual(['unrelated']);
    const deleted = (await organization.changes()).filter(({ type }) => type === 'user.deleted');
    expect(deleted.map(({ parameters }) => parameters.entity.organization_user_id)).toEqual(['ana', 'old', 'new']);
  });

  test.each([
    ['has granted something', () => organization.choose('old', { news: true })],
    [
      'was given a profile',
      () =>
        organization.call('assent.users.update', {
          user: { organizationUserId: 'old' },
          regulation: 'gdpr',
          input: { country: 'FR' },
        }),
    ],
    [
      'was a visitor before',
      async () => {
        await organization.call('assent.events.create', {
          event: { user: { id: 'phone' }, ...eventWith({ maps: false }) },
        });
        await organization.choose('old', { ads: false }, { user: { id: 'phone', organization_user_id: 'old' } });
      },
    ],
  ])('leaves one who %s', async (_name, act) => {
    await organization.choose('old', { ads: false });
    await act();
    await organization.erase('ana');
    expect(await everyone()).toEqual(['old']);
  });
});
