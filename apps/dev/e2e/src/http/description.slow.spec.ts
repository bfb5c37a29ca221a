import { CHANGE_TYPES } from '@assent/contracts';
import { PACKAGE_ROOT, Description, runAssent, send, waitFor } from '@assent/test-stack';
import { eventsPath, newOrganization, newReceiver, shared, userPath } from '../support';

const node = (args: string[], input?: string) =>
  runAssent(args, { command: [process.execPath], cwd: PACKAGE_ROOT, input });

let document;
let description: Description;
beforeAll(async () => {
  document = (await send('GET', `${shared.url}/openapi.json`)).body;
  description = await Description.at(shared.url);
});

test("Redocly's recommended rules find no error", async () => {
  const lint = `
    import { createConfig, lintFromString } from '@redocly/openapi-core';
    import { text } from 'node:stream/consumers';
    const config = await createConfig({ extends: ['recommended'] });
    const problems = await lintFromString({ source: await text(process.stdin), absoluteRef: '/openapi.json', config });
    const errors = problems.filter(({ severity }) => severity === 'error');
    console.log(JSON.stringify(errors.map(({ message, location }) => message + ' at ' + location[0].pointer)));`;
  const { stdout, stderr } = await node(['--input-type=module', '-e', lint], JSON.stringify(document));
  expect(stdout.trim() || stderr).toBe('[]');
});

test("the client's types are current", async () => {
  expect(await node(['libs/dev/build-tools/client-types.mjs', '--check'])).toMatchObject({ code: 0, stderr: '' });
});

test('every example fits its schema', () => {
  const problems = Object.entries(document.components.schemas).flatMap(([name, { example }]) => {
    const problem = example && description.problemWith(example, 'components', 'schemas', name);
    return problem ? `${name}: ${problem}` : [];
  });
  expect(problems).toEqual([]);
});

test('an answer that differs from the description fails a test', () => {
  const headers = new Headers({ 'content-type': 'application/json' });
  const check = (status, body) => () => description.check('GET', '/keys', { status, headers, body });
  const page = { data: [], limit: 1, skip: 0, total: 0 };
  expect(check(200, page)).not.toThrow();
  expect(check(200, { ...page, data: undefined })).toThrow("required property 'data'");
  expect(check(200, { ...page, total: null })).toThrow('must be integer');
  expect(check(200, { ...page, more: true })).toThrow('additional properties');
  expect(check(409, {})).toThrow('status is not listed');
});

test('real webhooks of every type fit it, flattened or not', async () => {
  const [api, nested, flat] = await Promise.all([newOrganization(), newReceiver(), newReceiver()]);
  const { id: webhookId } = await api.addWebhook(nested.url);
  await api.addWebhook(flat.url, { flatten: true });
  const { id } = await api.choose('ana', { ads: true }, { status: 'pending_approval' });
  await api.ok('PATCH', eventsPath('ana', `/${id}`), { status: 'confirmed' });
  await api.ok('DELETE', eventsPath('ana', `/${id}`));
  await api.ok('POST', '/v1/consents/users', { organization_user_id: 'anna' });
  await api.ok('POST', userPath('anna').replace('?', '/merge?'), { organization_user_id: 'ana' });
  await api.ok('POST', `/v1/webhooks/${webhookId}/test`);

  const types = () => new Set(nested.requests.map(({ body }) => body.type));
  await waitFor('every type', () => [...CHANGE_TYPES, 'webhook.test'].every((type) => types().has(type)));
  const problems = (requests, name) =>
    requests.flatMap(({ body }) => description.problemWith(body, 'components', 'schemas', name) ?? []);
  expect(problems(nested.requests, 'WebhookMessage')).toEqual([]);
  expect(problems(await flat.received(8), 'FlatWebhookMessage')).toEqual([]);
});
