import { check } from './check';

function cleanRun() {
  const choice = (id: string, enabled: boolean) => ({ id, user: 'u', purpose: 'ads', enabled, byLink: false });
  const arrivals = [
    { eventId: 'e1' },
    { version: 1, choices: { ads: true } },
    { eventId: 'e2' },
    { version: 2, choices: { ads: false } },
  ];
  return {
    acknowledged: [choice('e1', true), choice('e2', false)],
    stored: [
      {
        user: 'u',
        version: 2,
        choices: { ads: false },
        events: [
          { id: 'e1', choices: { ads: true } },
          { id: 'e2', choices: { ads: false } },
        ],
      },
    ],
    arrivals: arrivals.map((arrival, index) => ({
      ...arrival,
      user: 'u',
      deliveryId: `d${index}`,
      sequence: index + 1,
    })),
  };
}

test('a clean run passes, also with a late repeat', () => {
  const run = cleanRun();
  run.arrivals.push(run.arrivals[1]);
  expect(check(run)).toMatchObject({
    problems: [],
    counts: { 'Webhooks that arrived': 4, 'Repeated arrivals (allowed)': 1 },
  });
});

test.each([
  ['a lost event', ({ stored }) => stored[0].events.shift(), 'The acknowledged e1 is stored 0 times'],
  ['a lost user', ({ stored }) => stored.pop(), 'The acknowledged e2 is stored 0 times'],
  [
    'an event stored twice',
    ({ stored: [{ events }] }) => events.push(events[1]),
    'The acknowledged e2 is stored 2 times',
  ],
  [
    'a wrong status',
    ({ stored }) => (stored[0].choices.mail = true),
    'The status of u differs from the replay of its events',
  ],
  [
    'an older choice on top',
    ({ stored: [user] }) => Object.assign(user, { choices: { ads: true }, events: user.events.reverse() }),
    'The acknowledged e2 was overridden',
  ],
  [
    'a lost event webhook',
    ({ arrivals }) => arrivals.shift(),
    'The event webhooks for u are not its events, once each and in order',
  ],
  [
    'a lost user webhook',
    ({ arrivals }) => arrivals.splice(1, 1),
    'The user webhooks for u are not its versions, once each and in order',
  ],
  ['a lost last webhook', ({ arrivals }) => arrivals.pop(), 'The receiver ended with another status for u'],
  [
    'swapped webhooks',
    ({ arrivals }) => arrivals.unshift(...arrivals.splice(1, 1)),
    'Webhooks for u arrived out of order',
  ],
])('%s is found', (_name, damage, problem) => {
  const run = cleanRun();
  damage(run);
  expect(check(run).problems).toContain(problem);
});
