import { limitOf } from '@assent/database';
import { allPages, eventsPath, newOrganization, sql } from '../support';

test('a user with 50,000 events is read whole, and their status is rebuilt', async () => {
  const api = await newOrganization();
  await api.choose('u', { ads: false }, { id: 'e0', created_at: '2020-01-01' });
  await sql(
    `INSERT INTO consents.events
       SELECT 'e' || n, organization_id, user_ref, created_at, -n + 100000, effective_at, -n, NULL, content || jsonb_build_object('id', 'e' || n)
       FROM consents.events, generate_series(1, 49999) n WHERE id = 'e0' AND organization_id = $1`,
    [api.organizationId],
  );
  // The statistics know nothing of these rows yet. A plan that sorts them for each chunk takes quadratic time.
  const [{ ref }] = await sql('SELECT ref FROM consents.users WHERE organization_id = $1', [api.organizationId]);
  const plan = await sql(
    `EXPLAIN SELECT * FROM consents.events WHERE user_ref = $1 AND (created_at, position) > ($2, 0)
       ORDER BY created_at, position ${limitOf(251)}`,
    [ref, new Date(-1)],
  );
  expect(JSON.stringify(plan)).not.toContain('Sort');

  const ids = (await allPages(api, eventsPath('u'))).map(({ id }) => id);
  expect([ids.length, new Set(ids).size]).toEqual([50_000, 50_000]);

  await api.ok('DELETE', eventsPath('u', `/${(await api.choose('u', { ads: true })).id}`));
  expect(await api.choicesOf('u')).toEqual({ ads: false });
});
