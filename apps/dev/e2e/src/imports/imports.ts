import { crc32 } from 'node:zlib';
import { type Api, waitFor } from '@assent/test-stack';

export const upload = (api: Api, file: string | Buffer, options = {}) =>
  api.send('POST', `/v1/imports?${new URLSearchParams({ purpose: 'news', ...options })}`, file, {
    'content-type': 'text/csv',
  });

export const reaching = (api: Api, id: string, status: string) =>
  waitFor(`the import to be ${status}`, async () => {
    const found = await api.ok('GET', `/v1/imports/${id}`);
    return found.status === status && found;
  });

export async function run(api: Api, id: string) {
  await api.ok('POST', `/v1/imports/${id}/run`);
  return reaching(api, id, 'done');
}

export const importList = async (api: Api, file: string | Buffer, options = {}) =>
  run(api, (await upload(api, file, options)).body.id);

export async function undo(api: Api, id: string) {
  await api.ok('POST', `/v1/imports/${id}/undo`);
  return reaching(api, id, 'undone');
}

/** An archive whose files are not compressed. */
export function zipOf(files: Record<string, string>) {
  const numbers = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer);
  const [locals, index]: Buffer[][] = [[], []];
  for (const [name, data] of Object.entries(files).map((file) => file.map((text) => Buffer.from(text)))) {
    const shared = Buffer.concat([
      Buffer.from([20, 0]),
      numbers(0, 0, crc32(data), data.length, data.length, name.length),
    ]);
    const offset = Buffer.concat(locals).length;
    index.push(numbers(0x02014b50), Buffer.from([20, 0]), shared, Buffer.alloc(10), numbers(offset), name);
    locals.push(numbers(0x04034b50), shared, name, data);
  }
  const [body, directory] = [Buffer.concat(locals), Buffer.concat(index)];
  const end = numbers(0x06054b50, 0, Object.keys(files).length * 0x10001, directory.length, body.length);
  return Buffer.concat([body, directory, end, Buffer.alloc(2)]);
}

export const MAILCHIMP = {
  'subscribed_members_export_1.csv':
    'Email Address,Status,OPTIN_TIME,OPTIN_IP\nana@example.com,VIP,2024-02-01 09:00:00,192.0.2.1',
  'unsubscribed_members_export_1.csv':
    'Email Address,Status,OPTIN_TIME,UNSUB_TIME,UNSUB_REASON\nbo@example.com,Active,2021-05-01 10:00:00,2024-03-01 08:00:00,Too many',
  'cleaned_members_export_1.csv':
    'Email Address,OPTIN_TIME,CLEAN_TIME\nCy@example.com,2021-05-01 10:00:00,2024-03-01 08:00:00',
  'nonsubscribed_members_export_1.csv': 'Email Address,OPTIN_TIME\ndi@example.com,',
  '__MACOSX/._subscribed_members_export_1.csv': '\0\0',
};
