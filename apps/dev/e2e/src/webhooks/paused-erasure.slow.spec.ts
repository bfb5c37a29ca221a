import { waitFor } from '@assent/test-stack';
import { deliveries, newOrganization, newReceiver, sql, userPath } from '../support';

test("a paused webhook keeps an erased user's changes only so long, and then tells whom to erase", async () => {
  const [api, receiver] = [await newOrganization(), await newReceiver()];
  const { id } = await api.addWebhook(receiver.url, { paused: true });
  const { user } = await api.choose(
    '',
    { ads: true },
    { user: { organization_user_id: 'leaves', metadata: { a: 'private' } } },
  );
  await api.choose('stays', { ads: true });
  await api.ok('DELETE', userPath('leaves'));
  await deliveries(api, id, 'pending', 5);

  await sql(`UPDATE webhooks.deliveries SET created_at = now() - interval '8 days' WHERE webhook_id = $1`, [id]);
  const wiped = `SELECT FROM webhooks.deliveries WHERE webhook_id = $1 AND erasure = 'done'`;
  await waitFor('the wiping', async () => (await sql(wiped, [id])).length === 3, 60_000);
  await api.ok('PATCH', `/v1/webhooks/${id}`, { paused: false });
  await deliveries(api, id, 'delivered', 3);
  const entity = { id: user.id, organization_id: api.organizationId, organization_user_id: 'leaves' };
  expect(receiver.requests.filter(({ text }) => !text.includes('stays')).map(({ body }) => body)).toEqual([
    { type: 'user.deleted', parameters: { entity } },
  ]);
});
