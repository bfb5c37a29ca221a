import { byId, connect } from './api';
import { WarningLog } from './warning-log';

async function pathFor(id: string): Promise<string> {
  let path = '';
  const fetch = async ({ url }: Request) => {
    path = new URL(url).pathname;
    return Response.json({});
  };
  await connect().GET('/v1/consents/users/{id}/dcs', { ...byId(id), baseUrl: 'http://127.0.0.1', fetch });
  return path;
}

test.each([
  ['crm-77', '/v1/consents/users/crm-77/dcs'],
  ['../keys?a#b', '/v1/consents/users/..%2Fkeys%3Fa%23b/dcs'],
  ['%2e%2e', '/v1/consents/users/%252e%252e/dcs'],
])('the ID %s stays one segment', async (id, expected) => {
  expect(await pathFor(id)).toBe(expected);
});

test.each(['.', '..'])('the ID %s is refused, since it would lead to another route', async (id) => {
  await expect(pathFor(id)).rejects.toThrow('cannot send');
});

test("keeps a route's warnings until it is asked again", async () => {
  const log = new WarningLog();
  const api = connect('token', undefined, log);
  const ask = (path, warning: string) => {
    const fetch = async () => Response.json({}, { headers: { 'assent-warning': warning } });
    return api.GET(path, { baseUrl: 'http://127.0.0.1', fetch });
  };
  await Promise.all([ask('/v1/keys', 'a, b'), ask('/v1/keys', '')]);
  await ask('/v1/secrets', 'b,c');
  expect(log.codes).toEqual(['a', 'b', 'c']);

  await ask('/v1/keys', '');
  expect(log.codes).toEqual(['b', 'c']);
});
