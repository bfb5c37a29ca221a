import { serviceUnderTest, waitFor } from '@assent/medium';

const consents = serviceUnderTest('consents-service');
const rowsOf = (table: string) => consents.sql(`SELECT * FROM consents.${table} ORDER BY id`);

test("a change that has killed its process twice is held with its user's later ones, until it is retried", async () => {
  const organization = await consents.newOrganization();
  await organization.choose('first', { ads: true });
  const next = Number((await rowsOf('outbox')).at(-1).id) + 1;
  await consents.sql(
    `INSERT INTO consents.unfinished_work (loop, item, attempts, retry_at) VALUES ('outbox relay', $1, 2, now() + interval '1 hour')`,
    [next],
  );

  await organization.choose('ana', { ads: false });
  await organization.choose('bo', { ads: false });
  await waitFor('the queue to empty', async () => (await rowsOf('outbox_queue')).length === 0);
  expect(await rowsOf('outbox_held')).toMatchObject([
    { id: String(next), reason: expect.stringMatching('set aside') },
    { id: String(next + 1), reason: null },
  ]);

  await consents.sql('UPDATE consents.unfinished_work SET retry_at = now()');
  const isPublished = async () => (await consents.call('assent.changes.horizon', {})).publishedThrough === next + 3;
  await waitFor('all to be published', isPublished);
});
