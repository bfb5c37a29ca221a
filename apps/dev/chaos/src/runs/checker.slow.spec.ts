import { Stack, eventWith } from '@assent/test-stack';
import { Checker } from './checker';

test('the verdict waits for a change that is still on its way, although no history expects it', async () => {
  const stack = await Stack.start();
  const target = { endpoints: stack.endpoints, gatewayUrls: [stack.endpoints.url] };
  const checker = await Checker.start(target, { roundsPerLook: 1, importEveryMs: 1000 });
  try {
    const [{ api }] = checker.organizations;
    for (let users = 1; users <= 3; users++) {
      const user = { organization_user_id: `late-${users}` };
      await api.ok('POST', '/v1/consents/events', { user, ...eventWith({ news: false }) });
      expect(await checker.verdict(15_000)).toEqual([]);
      expect(checker.inbox.count).toBe(2 * users);
    }
  } finally {
    await Promise.all([checker.stop(), stack.stop()]);
  }
}, 120_000);
