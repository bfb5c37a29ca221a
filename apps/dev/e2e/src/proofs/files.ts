import { randomBytes } from 'node:crypto';
import type { Api } from '@assent/test-stack';

export const PROOFS = '/v1/consents/proofs';

export const dataUri = (type: string, bytes: Buffer) => `data:${type};base64,${bytes.toString('base64')}`;

/** Each is another file. */
export const newPdf = (size = 100) =>
  dataUri('application/pdf', Buffer.concat([Buffer.from('%PDF-1.4\n'), randomBytes(size - 9)]));

export const upload = async (api: Api, file = newPdf()): Promise<string> => (await api.ok('POST', PROOFS, { file })).id;

export const download = async (api: Api, id: string): Promise<string> => (await api.ok('GET', `${PROOFS}/${id}`)).file;

export const statusesOf = (api: Api, ids: string[]) =>
  Promise.all(ids.map(async (id) => (await api.send('GET', `${PROOFS}/${id}`)).status));
