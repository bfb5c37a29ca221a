import { execFileSync, spawn } from 'node:child_process';
import { join } from 'node:path';
import { freePort } from '@assent/embedded';
import { Cluster, MailServer, removeFolder, send, temporaryFolder, waitFor } from '@assent/test-stack';
import { hasProgram } from '../release/support/shell';
import { newOrganization, sql, stoppedAfterTest } from '../support';
import { addForm, mailsOf, mailsWith, signUp } from './mail';

let cluster: Cluster;
beforeAll(async () => {
  const services = ['consents-service', 'links-service', 'gateway'] as const;
  cluster = await Cluster.start({
    services,
    postgresUrl: process.env.SHARED_POSTGRES,
    env: { ASSENT_RATE_LIMIT_MANAGEMENT: '0' },
  });
});
afterAll(() => cluster?.stop());

const addDispatcher = async (env = {}) => stoppedAfterTest(await cluster.add('webhook-dispatcher', env));

test('without a mail server, making a form names the setting', async () => {
  await addDispatcher();
  await expect(addForm(await newOrganization(cluster.endpoints))).rejects.toThrow(/400.*ASSENT_SMTP_URL/);
});

test('wrong credentials raise the alarm and lose nothing, and a deferred mail comes again as the same one', async () => {
  const server = stoppedAfterTest(await MailServer.start());
  server.password = 'another';
  const dispatcher = await addDispatcher(server.env);
  const api = await newOrganization(cluster.endpoints);
  const form = await addForm(api);
  await Promise.all(['ana@example.com', 'late@example.com'].map((email) => signUp(form, email)));
  const metrics = async () => (await send('GET', `${dispatcher.operationsUrl}/metrics`)).body;
  await waitFor('the alarm', async () =>
    /assent_mail_server_failing\{.*reason="credentials".*\} 1/.test(await metrics()),
  );
  await dispatcher.stop('SIGKILL');

  await sql("UPDATE consents.mails SET expires_at = now() WHERE address = 'late@example.com'", [], cluster.endpoints);
  server.password = 'correct horse';
  server.respond = (step) => (step === 'data' && server.refused.length === 0 ? '451 4.7.1 Greylisted' : undefined);
  await dispatcher.start();
  await Promise.all([mailsWith(api, 'sent'), mailsWith(api, 'expired')]);
  const withoutBoundaries = ({ raw }) => String(raw).replace(/--_NmP\S+/g, '');
  expect(server.mails.map(withoutBoundaries)).toEqual(server.refused.map(withoutBoundaries));
  expect([await metrics(), (await api.ok('GET', '/v1/suppressions')).data]).toEqual([
    expect.not.stringMatching(/failing\{.*credentials.*\} 1/),
    [],
  ]);
});

(hasProgram('mailpit') ? test : test.skip)(
  'Mailpit gets the mail by STARTTLS, after a failure that it was told to make',
  async () => {
    const folder = temporaryFolder();
    stoppedAfterTest({ stop: () => removeFolder(folder) });
    const [key, cert, smtp, http] = [
      join(folder, 'key.pem'),
      join(folder, 'cert.pem'),
      await freePort(),
      await freePort(),
    ];
    const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost,IP:127.0.0.1'];
    execFileSync(
      'openssl',
      ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject],
      { stdio: 'ignore' },
    );
    const addresses = [
      '--smtp',
      `127.0.0.1:${smtp}`,
      '--listen',
      `127.0.0.1:${http}`,
      '--database',
      join(folder, 'mail.db'),
    ];
    const tls = ['--smtp-tls-cert', cert, '--smtp-tls-key', key, '--smtp-require-starttls'];
    const mailpit = spawn(
      'mailpit',
      [...addresses, ...tls, '--enable-chaos', '--disable-version-check', '--smtp-disable-rdns'],
      { stdio: 'ignore' },
    );
    stoppedAfterTest({ stop: () => mailpit.kill() });
    const ask = (method, path, body?) => send(method, `http://127.0.0.1:${http}${path}`, body);
    await waitFor('Mailpit', async () => (await ask('GET', '/readyz')).status === 200);
    await ask('PUT', '/api/v1/chaos', { Recipient: { ErrorCode: 451, Probability: 100 } });

    const ASSENT_SMTP_URL = `smtp://127.0.0.1:${smtp}?requireTLS=true`;
    await addDispatcher({ ASSENT_SMTP_URL, ASSENT_MAIL_FROM: 'Acme <hello@example.com>', NODE_EXTRA_CA_CERTS: cert });
    const api = await newOrganization(cluster.endpoints);
    await signUp(await addForm(api), 'ana@example.com');
    await waitFor('a failure', async () => (await mailsOf(api))[0].last_attempt?.status === 451);
    await ask('PUT', '/api/v1/chaos', { Recipient: { ErrorCode: 451, Probability: 0 } });

    const [{ id }] = await mailsWith(api, 'sent');
    const { body } = await ask('GET', '/api/v1/message/latest');
    const link = expect.stringContaining('/consents/execute/');
    expect(body).toMatchObject({
      MessageID: `${id}@example.com`,
      To: [{ Address: 'ana@example.com' }],
      Text: link,
      HTML: link,
    });
  },
);
