import { cpSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateKey } from '@assent/keys';
import { Api, Brevo, Cluster, MailServer, Stack, runAssent, runSql, send, waitFor } from '@assent/test-stack';
import { Connected } from '../connectors/connected';
import { addForm, confirm, mailsWith, signUp } from '../mail/mail';
import { sql } from '../support';
import { expectMainJob } from './support/main-job';
import { playRandomHistory, readEverything } from './support/random-history';
import { folderWith, stoppedAtEnd } from './support/shell';
import { at, logIn } from './upgrade/installation';

const onTheStream = (endpoints) =>
  waitFor('the relay and the copier', async () => {
    const waiting = 'SELECT FROM consents.outbox_queue UNION ALL SELECT FROM consents.uncopied_rows';
    return (await sql(waiting, [], endpoints)).length === 0;
  });
const suppressed = async (api: Api) =>
  (await api.ok('GET', '/v1/suppressions')).data.map(({ reason }) => reason).sort();

const LEAVER = 'leaver@example.com';

/** Brevo keeps no trace of someone who was taken off a list, so only Assent can keep them from being put back. */
async function mailToolWithLeaver(api: Api) {
  const connected = new Connected(api, stoppedAtEnd(await new Brevo().start()));
  await connected.connect();
  await connected.choose(LEAVER, true);
  await connected.untilMailed(LEAVER);
  return connected;
}

async function leave(connected: Connected) {
  await connected.choose(LEAVER, false);
  await connected.untilMailed(LEAVER, false);
  await connected.settled();
}

async function expectOnlyNewcomer(connected: Connected, api: Api, newcomer: string) {
  connected.api = api;
  await connected.choose(newcomer, true);
  await connected.untilMailed(newcomer);
  await connected.compare({ repair: true });
  await connected.settled();
  expect(connected.tool.mails(LEAVER)).toBe(false);
}

describe('with assent start', () => {
  const parent = folderWith();
  const [dataDir, copy, file] = ['data', 'copy', 'assent.backup'].map((name) => join(parent, name));
  const deferred = new Set(['sent-since@example.com', 'waiting@example.com', 'waiting-since@example.com']);
  let server: MailServer;
  let oneClick: string;
  let everything: unknown;
  let connected: Connected;

  const start = async (folder: string) => {
    const env = { ...server.env, ASSENT_RATE_LIMIT_MANAGEMENT: '0' };
    const stack = stoppedAtEnd(await Stack.start({ dataDir: folder, env }));
    return { stack, api: await logIn(stack) };
  };
  const restore = (folder: string, from = file) => runAssent(['restore', from, '--data-dir', folder]);
  const recipients = () => server.mails.flatMap(({ recipients }) => recipients).sort();
  const tryAgain = ({ endpoints }: Stack) => sql('UPDATE consents.mails SET due_at = now()', [], endpoints);

  test('a backup is taken while it runs, for its owner alone, and says that it holds the keys', async () => {
    server = stoppedAtEnd(await MailServer.start());
    server.respond = (_step, to) => (deferred.has(to) ? '451 4.7.1 Later' : undefined);
    const { stack, api } = await start(dataDir);
    const form = await addForm(api);
    await playRandomHistory(api, 1, 30);
    await api.choose('reader', { news: true });
    await api.ok('POST', '/v1/suppressions', { address: 'lifted@example.com', reason: 'manual' });
    for (const name of ['sent', 'sent-since', 'waiting']) await signUp(form, `${name}@example.com`);
    await mailsWith(api, 'sent');
    connected = await mailToolWithLeaver(api);

    const { code, stdout } = await runAssent(['backup', file, '--data-dir', dataDir]);
    expect([code, stdout, statSync(file).mode & 0o777]).toEqual([0, expect.stringContaining('holds the keys'), 0o600]);

    await playRandomHistory(api, 2, 30);
    await leave(connected);
    await api.choose('reader', { news: false });
    await api.ok('DELETE', '/v1/suppressions/lifted@example.com');
    await api.ok('POST', '/v1/suppressions', { address: 'gone@example.com', reason: 'complaint' });
    oneClick = (await api.createLink('clicker', { news: false })).list_unsubscribe.slice(1, -1);
    await signUp(form, 'waiting-since@example.com');
    deferred.delete('sent-since@example.com');
    await tryAgain(stack);
    await mailsWith(api, 'sent', 2);
    everything = await readEverything(api);
    await onTheStream(stack.endpoints);
    await stack.stop();
    cpSync(dataDir, copy, { recursive: true });
  });

  test('a restore overwrites no database, and a folder that has lost its own does not start empty', async () => {
    expect(await restore(dataDir)).toMatchObject({ code: 1, stderr: expect.stringContaining('not empty') });
    for (const folder of [dataDir, copy]) rmSync(join(folder, 'postgresql'), { recursive: true });
    const { code, stderr } = await runAssent(['start', '--port', '0', '--data-dir', dataDir]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('assent restore')]);
  });

  test('a file that is cut off loads nothing', async () => {
    writeFileSync(`${file}.cut`, readFileSync(file).subarray(0, -4));
    expect(await restore(dataDir, `${file}.cut`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('cut off'),
    });
    const other = join(parent, 'never');
    expect(await restore(other, __filename)).toMatchObject({ code: 1, stderr: expect.stringContaining('damaged') });
    expect(existsSync(other)).toBe(false);
  });

  test('with its stream, everything from after the backup comes back, and no mail goes twice', async () => {
    expect(await restore(dataDir)).toMatchObject({
      code: 0,
      stderr: '',
      stdout: expect.stringContaining('no gap up to'),
    });
    deferred.clear();
    const { stack, api } = await start(dataDir);
    expect(await readEverything(api)).toEqual(everything);
    expect(await suppressed(api)).toEqual(['complaint']);
    await send('POST', at(api, oneClick), 'List-Unsubscribe=One-Click', {
      'content-type': 'application/x-www-form-urlencoded',
    });
    expect(await api.choicesOf('clicker')).toEqual({ news: false });

    await tryAgain(stack);
    await mailsWith(api, 'sent', 4);
    expect(recipients()).toEqual(
      ['sent-since', 'sent', 'waiting-since', 'waiting'].map((name) => `${name}@example.com`),
    );
    const [mail] = await server.received('waiting-since@example.com');
    await confirm({ text: at(api, /http\S+/.exec(mail.text)[0]) });
    expect(await api.choicesOf('waiting-since@example.com')).toEqual({ letter: true });
    await expectOnlyNewcomer(connected, api, 'first@example.com');
    await stack.stop();
  });

  test('the stream in a copy of the folder proves nothing', async () => {
    expect(await restore(copy)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/is a copy[^]*may be missing/),
    });
  });

  test('in an empty folder it names the gap, and holds the mail that may have gone since', async () => {
    const empty = join(parent, 'empty');
    expect(await restore(empty)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('2 waiting mail(s)'),
      stderr: expect.stringMatching(/choices from 20\S+Z on may be missing/),
    });
    const { stack, api } = await start(empty);
    expect([await api.choicesOf('reader'), await suppressed(api)]).toEqual([{ news: true }, ['manual']]);
    await expectMainJob(api);
    expect(server.mails).toHaveLength(4);
    expect(await api.choicesOf(LEAVER)).toEqual({ news: true });
    await expectOnlyNewcomer(connected, api, 'second@example.com');

    expect((await runAssent(['recover', '--send-held-mail', '--data-dir', empty])).stdout).toContain('2 held');
    await mailsWith(api, 'sent', 3);
    await stack.stop();
  });
});

test('with servers of your own, a role that owns only its schemas can restore, and hears what never reached the stream', async () => {
  const cluster = stoppedAtEnd(await Cluster.start({ replicas: { 'sync-service': 0, 'dcs-codec-service': 0 } }));
  const api = await Api.forNewOrganization(cluster.endpoints);
  const [file, password] = [join(folderWith(), 'assent.backup'), generateKey()];
  await runSql(cluster.postgres.url, `CREATE ROLE app LOGIN PASSWORD '${password}'`);
  const restoreInto = async (name: string) => {
    const url = Object.assign(new URL(cluster.postgres.url), { pathname: name });
    await runSql(cluster.postgres.url, `CREATE DATABASE ${name}`);
    await runSql(url.href, 'CREATE SCHEMA consents AUTHORIZATION app', 'CREATE SCHEMA webhooks AUTHORIZATION app');
    const DATABASE_URL = Object.assign(url, { username: 'app', password }).href;
    await onTheStream({ DATABASE_URL: withDatabase[0].env.DATABASE_URL });
    await Promise.all(withDatabase.map((replica) => replica.stop()));
    const result = await runAssent(['restore', file], { env: { ...cluster.env, DATABASE_URL } });
    for (const { env } of withDatabase) env.DATABASE_URL = DATABASE_URL;
    return result;
  };
  const withDatabase = [cluster.replica('consents-service'), cluster.replica('webhook-dispatcher')];

  await playRandomHistory(api, 3, 30);
  const connected = await mailToolWithLeaver(api);
  expect((await runAssent(['backup', file], { env: cluster.env })).stdout).toContain('holds no keys');
  await playRandomHistory(api, 4, 30);
  await leave(connected);
  const everything = await readEverything(api);
  expect(await restoreInto('first')).toMatchObject({ code: 0, stderr: '' });
  await Promise.all(withDatabase.map((replica) => replica.start()));
  expect(await readEverything(api)).toEqual(everything);
  await expectMainJob(api);
  await expectOnlyNewcomer(connected, api, 'first@example.com');

  const quiet = { user: { organization_user_id: 'quiet' }, consents: { purposes: [{ id: 'ads', enabled: false }] } };
  await api.ok('POST', '/v1/consents/events?$disable_integrations=true', quiet);
  expect(await restoreInto('second')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no subscriber was told'),
  });
});
