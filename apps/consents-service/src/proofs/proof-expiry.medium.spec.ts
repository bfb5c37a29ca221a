import { randomUUID } from 'node:crypto';
import { serviceUnderTest, waitFor } from '@assent/medium';

const consents = serviceUnderTest('consents-service', { env: { ASSENT_PROOF_EXPIRY_SECONDS: '1' } });

test('a file expires when no event names it, or none any more', async () => {
  const organization = await consents.newOrganization();
  async function upload() {
    const upload = randomUUID();
    await organization.call('assent.proofs.write-chunk', { upload, position: 0, base64: btoa(`%PDF-1.4 ${upload}`) });
    const file = { upload, chunks: 1, mediaType: 'application/pdf', extension: 'pdf' };
    return (await organization.call('assent.proofs.finish', file)).id;
  }
  const proven = async (more = {}) =>
    organization.choose('ana', { news: true }, { proofs_id: [await upload()], ...more });
  const [kept, deleted] = [await proven({ status: 'pending_approval' }), await proven()];
  const ids = [...kept.proofs_id, ...deleted.proofs_id, await upload()];
  const stateOf = (id: string) =>
    organization.call('assent.proofs.get', { id }).then(
      () => 'there',
      ({ name }) => name,
    );
  const states = () => Promise.all(ids.map(stateOf));

  await waitFor('the unnamed file to expire', async () => (await states())[2] === 'NotFound');
  expect(await states()).toEqual(['there', 'there', 'NotFound']);
  await organization.call('assent.events.delete', { user: { organizationUserId: 'ana' }, id: deleted.id });
  await waitFor("the deleted event's file to expire", async () => (await states())[1] === 'NotFound');
  expect(await states()).toEqual(['there', 'NotFound', 'NotFound']);
  expect(await consents.sql('SELECT FROM consents.proof_chunks')).toHaveLength(1);
});
