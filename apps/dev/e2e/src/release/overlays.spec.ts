import type { Api } from '@assent/test-stack';
import { connect, credsAuthenticator } from 'nats';
import { Authority } from './support/authority';
import { addressOf, natsTls, startManagedPostgres, startNatsCluster } from './support/external-servers';
import { kubernetesWorkloads } from './support/kubernetes-workloads';
import { render } from './support/kustomize';
import { expectDeviceServices, expectMainJob, expectRedirectsLimited } from './support/main-job';
import { natsAccounts } from './support/nats-accounts';
import { Rehearsal } from './support/rehearsal';
import { generatedSecrets } from './support/shell';
import { SECRETS_NEEDED, type Workload, secretsGiven } from './support/workload';

/** The one setting that is added: the receiver is on loopback, which the dispatcher otherwise refuses. */
const withLocalReceiver = (workloads: Workload[]): Workload[] =>
  workloads.map((workload) => ({
    ...workload,
    env: { ...workload.env, ASSENT_WEBHOOK_ALLOWED_NETWORKS: '127.0.0.1' },
  }));

test("the trial overlay's pods, as processes, run the main job", async () => {
  // A password that starts with a digit is what NATS would misread as a number.
  const generated = await generatedSecrets();
  const secrets = { ...generated, NATS_PASSWORD: `1e${generated.NATS_PASSWORD}` };
  const workloads = kubernetesWorkloads(await render('trial'), { 'assent-secrets': secrets });
  expect(secretsGiven(workloads, secrets)).toEqual(SECRETS_NEEDED);

  const rehearsal = await Rehearsal.start(withLocalReceiver(workloads));
  const api = await rehearsal.newOrganization();
  await expectMainJob(api);
  await expectDeviceServices(api);
  await expectRedirectsLimited(api);
  expect(await rehearsal.terminate()).toEqual([0]);
});

describe("the production overlay's pods, as processes, on three NATS nodes and a PostgreSQL that all demand TLS", () => {
  const { config, credentials } = natsAccounts();
  let authority: Authority;
  let nodes: Awaited<ReturnType<typeof startNatsCluster>>;
  let secrets: Record<string, string>;
  let workloads: Workload[];
  let rehearsal: Rehearsal;
  let api: Api;

  beforeAll(async () => {
    [authority, secrets] = await Promise.all([Authority.create(), generatedSecrets()]);
    const password = secrets.POSTGRES_PASSWORD ?? '';
    nodes = await startNatsCluster({ ...config, tls: natsTls(await authority.issue('IP:127.0.0.1')) });
    const external = {
      'db.example.com:5432': await startManagedPostgres(authority, password),
      ...Object.fromEntries(nodes.map((node, index) => [`nats-${index}.example.com:4222`, addressOf(node)])),
    };

    const tls = 'sslmode=verify-full&sslrootcert=/etc/assent/postgres/ca.crt';
    workloads = kubernetesWorkloads(await render('production'), {
      'assent-secrets': { ...secrets, DATABASE_URL: `postgres://app:${password}@db.example.com:5432/assent?${tls}` },
      'assent-nats': { 'assent.creds': credentials, 'ca.crt': authority.pem },
      'assent-postgres': { 'ca.crt': authority.pem },
    });
    rehearsal = await Rehearsal.start(withLocalReceiver(workloads), { external });
    api = await rehearsal.newOrganization();
  });

  test('get only the secrets that they need', () => {
    expect(secretsGiven(workloads, secrets)).toEqual(SECRETS_NEEDED);
  });

  test('run the main job', async () => {
    await expectMainJob(api);
    await expectDeviceServices(api);
  });

  test('make links for the public address, which redirect only to the listed hosts', async () => {
    expect((await api.createLink('crm-77', { newsletter: false })).url).toMatch(/^https:\/\/consent\.example\.com\//);
    await expectRedirectsLimited(api);
  });

  test('keep the stream on all three nodes', async () => {
    const connection = await connect({
      servers: nodes.map(addressOf),
      authenticator: credsAuthenticator(Buffer.from(credentials)),
      tls: { ca: authority.pem, host: '127.0.0.1' } as object,
    });
    const stream = (await connection.jetstreamManager()).streams.info('ASSENT_CHANGES');
    const { config, cluster } = await stream.finally(() => connection.close());
    expect([config.num_replicas, cluster?.replicas?.length]).toEqual([3, 2]);
  });

  test('stop cleanly', async () => {
    expect(await rehearsal.terminate()).toEqual([0]);
  });
});
