import { newContext } from '@assent/bus';
import { type TestOrganization, choicesIn, eventWith, serviceUnderTest, times } from '@assent/medium';
import { warningsOf } from '@assent/test-stack';

const consents = serviceUnderTest('consents-service');
let organization: TestOrganization;
const ago = (minutes: number) => new Date(Date.now() - minutes * 60_000).toISOString();
const phone = { id: 'phone' };

async function fromPhone(choices, more = {}) {
  const context = { ...newContext(), principal: { type: 'device' as const } };
  await organization.call('assent.events.create', { event: { user: phone, ...eventWith(choices), ...more } }, context);
  return warningsOf(context);
}
const choicesOfPhone = async () =>
  choicesIn(await organization.call('assent.users.get', { user: phone, regulation: 'gdpr' }));
const storedEvents = async () =>
  (await consents.sql('SELECT FROM consents.events WHERE organization_id = $1', [organization.id])).length;

beforeEach(async () => {
  organization = await consents.newOrganization();
  await fromPhone({ ads: true, maps: true, news: false }, { created_at: ago(60) });
  const filler = { metadata: { filler: 'x'.repeat(250_000) } };
  expect((await times(17, () => fromPhone({}, filler))).flat()).toEqual([]);
});

test('a full device is told so, and its neighbour is not', async () => {
  await expect(fromPhone({ news: true })).rejects.toMatchObject({ code: 400, message: expect.stringMatching('4 MB') });
  expect(await fromPhone({ news: true }, { user: { id: 'tablet' } })).toEqual([]);
});

test('its withdrawals are taken, without the grants beside them', async () => {
  expect(await fromPhone({ ads: false, news: true })).toEqual(['device_full']);
  expect(await choicesOfPhone()).toEqual({ ads: false, maps: true, news: false });
});

test.each([
  ['repeats', { news: false }, {}],
  ['refusals from before the grant', { ads: false }, { created_at: ago(90) }],
])('%s store nothing more', async (_name, choices, more) => {
  const before = await storedEvents();
  await times(20, () => fromPhone(choices, more));
  expect(await storedEvents()).toBe(before);
});

describe('a grant from between a refusal and its folded repeat', () => {
  beforeEach(() => fromPhone({ news: false }));

  test('loses on the device', async () => {
    const event = { user: phone, created_at: ago(30), ...eventWith({ news: true }) };
    await organization.call('assent.events.create', { event });
    expect(await choicesOfPhone()).toMatchObject({ news: false });
  });

  test('loses in the account that the device is merged into', async () => {
    await organization.choose('ana', { news: true }, { created_at: ago(30) });
    await organization.choose('ana', {}, { user: { ...phone, organization_user_id: 'ana' } });
    expect(await organization.choicesOf('ana')).toEqual({ ads: true, maps: true, news: false });
    expect((await organization.eventsOf('ana')).filter(({ source }) => source?.type === 'repeat')).toHaveLength(1);
  });
});

test('a device that signs in is not limited any more', async () => {
  expect(await fromPhone({ news: true }, { user: { ...phone, organization_user_id: 'ana' } })).toEqual([]);
  expect(await organization.choicesOf('ana')).toMatchObject({ news: true });
});
