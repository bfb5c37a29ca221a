import { symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PACKAGE_ROOT, VERSION } from '@assent/startup';
import { DEPLOYED_HEAP, SERVICE_NAMES } from '@assent/test-stack';
import type { IHorizontalPodAutoscaler } from 'kubernetes-models/autoscaling/v2';
import type { IIngress, INetworkPolicy } from 'kubernetes-models/networking.k8s.io/v1';
import type { IPodDisruptionBudget } from 'kubernetes-models/policy/v1';
import type { IConfigMap, IService } from 'kubernetes-models/v1';
import { type Manifest, type Pod, ofKind, podsIn, render, selects } from './support/kustomize';
import { folderWith, typeErrors } from './support/shell';

const modelPath = ({ apiVersion, kind }: Manifest): string => `kubernetes-models/${apiVersion}/${kind}`;

function validate(manifest: Manifest): void {
  const Model = createRequire(__filename)(modelPath(manifest))[manifest.kind];
  new Model(manifest).validate();
}

/** The schemas let unknown fields pass. The compiler does not, in a literal of the model's type. */
function unknownFields(manifests: Manifest[]): Promise<string> {
  const lines = manifests.map(
    (manifest) => `(${JSON.stringify(manifest)}) satisfies import('${modelPath(manifest)}').I${manifest.kind};`,
  );
  const folder = folderWith({ 'manifests.cts': lines.join('\n') });
  symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(folder, 'node_modules'));
  return typeErrors(folder, ['manifests.cts'], '--skipLibCheck', '--types', 'node', '--lib', 'es2022');
}

test('the checks refuse a value of the wrong type and a misspelt field', async () => {
  const service = (spec: object) => ({ apiVersion: 'v1', kind: 'Service', metadata: { name: 'a' }, spec });
  expect(() => validate(service({ ports: [{ port: 'http' }] }))).toThrow('port must be integer');
  expect(await unknownFields([service({ selectors: {} })])).toContain('selectors');
});

describe.each(['trial', 'production'])('the %s overlay', (overlay) => {
  let manifests: Manifest[];
  let pods: Pod[];
  let services: Pod[];
  beforeAll(async () => {
    manifests = await render(overlay);
    pods = podsIn(manifests);
    services = pods.filter(({ spec }) => spec.containers[0]?.args?.[0] === 'serve');
  });

  const selectedBy = (selector?: Record<string, string>): string[] =>
    pods.filter((pod) => selects(selector, pod)).map(({ name }) => name);

  test("fits Kubernetes's schemas", async () => {
    manifests.forEach(validate);
    expect(await unknownFields(manifests)).toBe('');
  });

  test('holds no Secret, and no key or password in its settings', () => {
    expect(ofKind(manifests, 'Secret')).toEqual([]);
    const settings = ofKind<IConfigMap>(manifests, 'ConfigMap').flatMap(({ data = {} }) => Object.entries(data));
    const literals = pods.flatMap(({ spec }) => spec.containers.flatMap(({ env = [] }) => env));
    for (const [name, value = ''] of [...settings, ...literals.map(({ name, value }) => [name, value])]) {
      const literal = value.replace(/"?\$\(\w+\)"?/, '');
      expect(`${name}=${literal}`).not.toMatch(/(KEYS|PASSWORD)=.|:\/\/\w+:[^@/,]+@/);
    }
  });

  test("runs every service from this version's image, and leaves migrating to the Job", () => {
    expect(services.map(({ name }) => name).sort()).toEqual([...SERVICE_NAMES].sort());
    for (const { name, spec } of services) expect(spec.containers[0]?.args).toEqual(['serve', name]);

    const own = pods.filter(({ labels }) => labels['app.kubernetes.io/name'] === 'assent');
    expect([...new Set(own.map(({ spec }) => spec.containers[0]?.image?.split('/').at(-1)))]).toEqual([
      `assent:${VERSION}`,
    ]);
    const settings = ofKind<IConfigMap>(manifests, 'ConfigMap').map(({ data }) => data?.ASSENT_MIGRATE_ON_START);
    expect(settings).toContain('false');
  });

  test('restricts and bounds every pod', () => {
    for (const { spec } of pods) {
      expect(spec).toMatchObject({
        automountServiceAccountToken: false,
        enableServiceLinks: false,
        securityContext: { runAsNonRoot: true, seccompProfile: { type: 'RuntimeDefault' } },
        containers: [
          {
            securityContext: {
              allowPrivilegeEscalation: false,
              readOnlyRootFilesystem: true,
              capabilities: { drop: ['ALL'] },
            },
            resources: { requests: { cpu: expect.any(String) }, limits: { memory: expect.any(String) } },
          },
        ],
      });
    }
  });

  test('gives each service the heap that the tests give it, and twice that in all', () => {
    const settings = ofKind<IConfigMap>(manifests, 'ConfigMap').map(({ data }) => data?.NODE_OPTIONS);
    expect(settings).toContain(DEPLOYED_HEAP.NODE_OPTIONS);
    for (const { spec } of services) expect(spec.containers[0]?.resources?.limits).toEqual({ memory: '512Mi' });
  });

  test('gives each service an autoscaler and a disruption budget of its own', () => {
    const names = services.map(({ name }) => name);
    const scalers = ofKind<IHorizontalPodAutoscaler>(manifests, 'HorizontalPodAutoscaler');
    expect(scalers.map(({ spec }) => [spec?.scaleTargetRef.name, spec?.minReplicas])).toEqual(
      names.map((name) => [`assent-${name}`, overlay === 'production' ? 2 : 1]),
    );
    const budgets = ofKind<IPodDisruptionBudget>(manifests, 'PodDisruptionBudget');
    expect(budgets.map(({ spec }) => selectedBy(spec?.selector?.matchLabels))).toEqual(names.map((name) => [name]));
  });

  test("leads the Ingress to the gateway's public port alone", () => {
    const [ingress] = ofKind<IIngress>(manifests, 'Ingress');
    const backend = ingress?.spec?.rules?.[0]?.http?.paths[0]?.backend.service;
    const service = ofKind<IService>(manifests, 'Service').find(({ metadata }) => metadata.name === backend?.name);
    expect(selectedBy(service?.spec?.selector)).toEqual(['gateway']);
    expect(service?.spec?.ports).toEqual([{ name: backend?.port?.name, port: 80, targetPort: 'http' }]);
  });

  test('opens only the ports that each pod needs', () => {
    const policies = ofKind<INetworkPolicy>(manifests, 'NetworkPolicy').flatMap(({ spec }) => spec ?? []);
    const openPorts = (pod: Pod, type: 'Ingress' | 'Egress'): string => {
      const own = policies.filter(
        ({ podSelector, policyTypes }) => selects(podSelector.matchLabels, pod) && policyTypes?.includes(type),
      );
      const rules = own.flatMap((policy) => (type === 'Ingress' ? policy.ingress : policy.egress) ?? []);
      const ports = rules.flatMap(({ ports }) => ports?.map(({ port }) => String(port)) ?? 'internet');
      return own.length === 0 ? 'all' : [...new Set(ports)].sort().join(' ');
    };
    expect(
      Object.fromEntries(pods.map((pod) => [pod.name, [openPorts(pod, 'Ingress'), openPorts(pod, 'Egress')]])),
    ).toEqual({
      gateway: ['3000 9464', '4222 53'],
      'consents-service': ['9464', '4222 53 5432'],
      'webhook-dispatcher': ['9464', '4222 53 5432 internet'],
      'links-service': ['9464', '4222 53'],
      'sync-service': ['9464', '4222 53'],
      'dcs-codec-service': ['9464', '4222 53'],
      migrate: ['9464', '4222 53 5432'],
      ...(overlay === 'trial' && { postgres: ['5432', ''], nats: ['4222', ''] }),
    });
  });
});
