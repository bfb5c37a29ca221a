import { join } from 'node:path';
import { freePort } from '@assent/embedded';
import { generateKey } from '@assent/keys';
import { AssentProcess, runAssent, waitFor } from '@assent/test-stack';
import { Authority } from './authority';
import { folderWith, stoppedAtEnd } from './shell';

const flags = (values: object) => Object.entries(values).map(([name, value]) => `--${name}=${value}`);

function start(program: string, values: object): AssentProcess {
  const server = new AssentProcess(flags(values), { command: [program] });
  stoppedAtEnd({ stop: () => server.stop('SIGKILL') });
  return server;
}

/** Kubernetes on loopback, with no node: pods are made and admitted, and never run. Gives its kubectl. */
export async function startControlPlane() {
  const [authority, token] = [await Authority.create(), generateKey()];
  const { certFile, keyFile } = await authority.issue('IP:127.0.0.1');
  const [etcd, peers, port] = await Promise.all([freePort(), freePort(), freePort()]);
  const config = {
    'current-context': 'test',
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'test' } }],
    clusters: [
      { name: 'test', cluster: { server: `https://127.0.0.1:${port}`, 'certificate-authority': authority.file } },
    ],
    users: [{ name: 'test', user: { token } }],
  };
  const folder = folderWith({ config: JSON.stringify(config), tokens: `${token},test,test,system:masters` });
  const kubeconfig = join(folder, 'config');
  const kubectl = (...args: string[]) =>
    runAssent([...flags({ kubeconfig, 'cache-dir': folder, namespace: 'assent' }), ...args], { command: ['kubectl'] });

  start('etcd', {
    'data-dir': join(folder, 'etcd'),
    'listen-client-urls': `http://127.0.0.1:${etcd}`,
    'advertise-client-urls': `http://127.0.0.1:${etcd}`,
    'listen-peer-urls': `http://127.0.0.1:${peers}`,
  });
  const server = start('kube-apiserver', {
    'etcd-servers': `http://127.0.0.1:${etcd}`,
    'bind-address': '127.0.0.1',
    'advertise-address': '127.0.0.1',
    'endpoint-reconciler-type': 'none',
    'secure-port': port,
    'tls-cert-file': certFile,
    'tls-private-key-file': keyFile,
    'token-auth-file': join(folder, 'tokens'),
    'service-cluster-ip-range': '10.96.0.0/24',
    'service-account-issuer': 'https://127.0.0.1',
    'service-account-key-file': certFile,
    'service-account-signing-key-file': keyFile,
  });
  await server.until('the API server was ready', async () => (await kubectl('get', '--raw=/readyz')).code === 0);
  const controllers = 'deployment,replicaset,statefulset,job,serviceaccount,garbagecollector';
  start('kube-controller-manager', { kubeconfig, controllers, 'secure-port': 0, 'leader-elect': false });

  await kubectl('create', 'namespace', 'assent');
  const levels = ['enforce', 'warn'].map((mode) => `pod-security.kubernetes.io/${mode}=restricted`);
  await kubectl('label', 'namespace', 'assent', ...levels);
  await waitFor('the controllers', async () => (await kubectl('get', 'serviceaccount', 'default')).code === 0);
  return kubectl;
}
