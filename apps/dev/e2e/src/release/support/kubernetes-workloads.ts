import type { IConfigMap, IContainer, IService } from 'kubernetes-models/v1';
import { type Manifest, type Pod, ofKind, podsIn, selects } from './kustomize';
import type { Workload } from './workload';

/** ConfigMaps or Secrets, by name. */
type Store = Record<string, Record<string, string>>;

function lookUp<T>(from: Record<string, T>, name = ''): T {
  const found = from[name];
  if (found === undefined) throw new Error(`A pod refers to "${name}", which does not exist`);
  return found;
}

/** In order, as the kubelet does it: `$(NAME)` sees only what stands before it. */
function environmentOf({ envFrom = [], env = [] }: IContainer, configMaps: Store, secrets: Store): Workload['env'] {
  const result: Workload['env'] = {};
  for (const { configMapRef, secretRef } of envFrom) {
    Object.assign(result, secretRef ? lookUp(secrets, secretRef.name) : lookUp(configMaps, configMapRef?.name));
  }
  for (const { name, value = '', valueFrom } of env) {
    const reference = valueFrom?.secretKeyRef;
    if (reference?.optional && secrets[reference.name]?.[reference.key] === undefined) continue;
    result[name] = reference
      ? lookUp(lookUp(secrets, reference.name), reference.key)
      : value.replace(/\$\((\w+)\)/g, (_text, earlier: string) => lookUp(result, earlier));
  }
  return result;
}

function filesOf({ spec }: Pod, { volumeMounts = [] }: IContainer, configMaps: Store, secrets: Store) {
  const volumes = Object.fromEntries((spec.volumes ?? []).map((volume) => [volume.name, volume]));
  const entries = volumeMounts.flatMap(({ name, mountPath }) => {
    const { secret, configMap } = volumes[name] ?? {};
    const content = {
      ...(secret && lookUp(secrets, secret.secretName)),
      ...(configMap && lookUp(configMaps, configMap.name)),
    };
    return Object.entries(content).map(([file, text]) => [`${mountPath}/${file}`, text]);
  });
  return Object.fromEntries(entries);
}

function portOf({ ports = [] }: IContainer, port: string | number): number {
  const named = Object.fromEntries(ports.map(({ name, containerPort }) => [name, containerPort]));
  return typeof port === 'number' ? port : lookUp<number>(named, port);
}

/** What the pods of these manifests would be given, in a namespace that holds these Secrets. */
export function kubernetesWorkloads(manifests: Manifest[], secrets: Store): Workload[] {
  const configMaps: Store = Object.fromEntries(
    ofKind<IConfigMap>(manifests, 'ConfigMap').map(({ metadata, data = {} }) => [metadata.name, data]),
  );
  return podsIn(manifests).flatMap((pod) =>
    pod.spec.containers.map((container) => {
      const services = ofKind<IService>(manifests, 'Service').filter(({ spec }) => selects(spec?.selector, pod));
      const addresses = services.flatMap(({ metadata, spec }) =>
        (spec?.ports ?? []).map(({ port, targetPort = port }) => [
          `${metadata.name}:${port}`,
          portOf(container, targetPort),
        ]),
      );
      return {
        name: pod.name,
        image: container.image ?? '',
        args: container.args ?? [],
        env: environmentOf(container, configMaps, secrets),
        files: filesOf(pod, container, configMaps, secrets),
        addresses: Object.fromEntries(addresses),
        probes: [container.startupProbe, container.livenessProbe, container.readinessProbe].flatMap((probe) =>
          probe?.httpGet ? { port: portOf(container, probe.httpGet.port), path: probe.httpGet.path ?? '/' } : [],
        ),
      };
    }),
  );
}
