import { newContext } from '@assent/bus';
import { type TestOrganization, eventWith, serviceUnderTest, times } from '@assent/medium';

const consents = serviceUnderTest('consents-service');
let organization: TestOrganization;
beforeEach(async () => {
  organization = await consents.newOrganization();
});

function send(type, choices) {
  const event = { user: { organization_user_id: 'ana' }, ...eventWith(choices) };
  return organization.call('assent.events.create', { event }, { ...newContext(), principal: { type } });
}

test('clicks that wait side by side are stored as few events, each no older than its clicks', async () => {
  const answers = await times(300, async () => ({ sentMs: Date.now(), event: await send('link', { ads: false }) }));
  const stored = await organization.eventsOf('ana');
  expect(stored.length).toBeLessThan(30);
  for (const { sentMs, event } of answers) {
    expect(stored).toContainEqual(event);
    expect(Date.parse(event.created_at)).toBeGreaterThanOrEqual(sentMs);
  }
});

test('a click is never folded past another choice', async () => {
  await Promise.all([false, false, true, true, false].map((ads) => send('link', { ads })));
  expect(await organization.choicesOf('ana')).toEqual({ ads: false });
});

test("clicks that come one after the other, and a program's repeats, are each stored", async () => {
  for (let click = 0; click < 3; click++) await send('link', { ads: false });
  await times(20, () => send('key', { ads: false }));
  expect(await organization.eventsOf('ana')).toHaveLength(23);
});
