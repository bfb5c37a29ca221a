import { hash } from 'node:crypto';
import { deliveries, newOrganization, newReceiver, sql } from '../support';

const vendors = (list: string, count: number, side: number) =>
  Array.from({ length: count }, (_, n) => `vendor-${n}`).filter(
    (id) => hash('md5', list + id, 'buffer')[0] % 2 === side,
  );
const WIDE = {
  ...{ enabled: vendors('consent', 800, 0), disabled: vendors('consent', 800, 1) },
  ...{ enabled_li: vendors('interest', 300, 0), disabled_li: vendors('interest', 300, 1) },
};

test.each([
  ['a narrow user', undefined, 1100],
  ['a user with 1,100 vendors', WIDE, 4000],
])('the two delivered rows for one event of %s stay small', async (_name, vendors, mostBytes) => {
  const api = await newOrganization();
  await api.choose('user-1@example.com', { newsletter: true, analytics: true, ads: false });
  if (vendors) await api.choose('user-1@example.com', {}, { consents: { vendors } });
  const { id } = await api.addWebhook((await newReceiver()).url);
  await api.choose('user-1@example.com', { newsletter: false });
  await deliveries(api, id, 'delivered', 2);

  const size = 'SELECT sum(pg_column_size(row.*))::int AS bytes FROM webhooks.deliveries row WHERE webhook_id = $1';
  expect((await sql(size, [id]))[0].bytes).toBeLessThan(mostBytes);
});
