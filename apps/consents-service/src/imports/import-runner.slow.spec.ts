import { randomUUID } from 'node:crypto';
import { serviceUnderTest, waitFor } from '@assent/medium';

const consents = serviceUnderTest('consents-service');
const ROWS = 6000;

test('an import that is killed goes on, counts every row once, and an abandoned file goes', async () => {
  const organization = await consents.newOrganization();
  const file = Buffer.from(['email', ...Array.from({ length: ROWS }, (_, n) => `p${n}@example.com`)].join('\n'));
  const reaching = (id: string, check: (found) => boolean) =>
    waitFor('the import', async () => {
      const found = await organization.call('assent.imports.get', { id });
      return check(found) && found;
    });
  const upload = async () => {
    const id = randomUUID();
    await organization.call('assent.imports.write-chunk', { id, start: 0, base64: file.toString('base64') });
    await organization.call('assent.imports.create', { id, bytes: file.length, upload: { purpose: ['news'] } });
    return (await reaching(id, ({ status }) => status === 'ready')).id;
  };
  const [id, forgotten] = [await upload(), await upload()];
  await consents.sql("UPDATE consents.imports SET keep_until = now() - interval '1 s' WHERE id = $1", [forgotten]);

  await organization.call('assent.imports.run', { id });
  await reaching(id, ({ progress }) => progress.done > 0);
  await consents.replica.process.stop('SIGKILL');
  await consents.replica.start();
  expect((await reaching(id, ({ status }) => status === 'done')).counts).toMatchObject({ stored: ROWS, present: 0 });

  await reaching(forgotten, ({ status }) => status === 'abandoned');
  const left = 'SELECT import_id FROM consents.import_chunks UNION ALL SELECT import_id FROM consents.import_rows';
  await waitFor('the files to go', async () => (await consents.sql(left)).length === 0);
});
