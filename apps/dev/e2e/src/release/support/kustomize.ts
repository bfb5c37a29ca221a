import { join } from 'node:path';
import { freePort } from '@assent/embedded';
import type { IDeployment } from 'kubernetes-models/apps/v1';
import type { IPodTemplateSpec } from 'kubernetes-models/v1';
import { parseAllDocuments } from 'yaml';
import { folderWith, run } from './shell';

export interface Manifest {
  apiVersion: string;
  kind: string;
  metadata: { name: string; namespace?: string };
}

export type Labels = Record<string, string>;

/** Some builds of kubectl ask the current cluster for its version first. This one has none to find. */
async function withoutCluster(): Promise<{ KUBECONFIG: string }> {
  const config = {
    'current-context': 'none',
    contexts: [{ name: 'none', context: { cluster: 'none' } }],
    clusters: [{ name: 'none', cluster: { server: `http://127.0.0.1:${await freePort()}` } }],
  };
  return { KUBECONFIG: join(folderWith({ config: JSON.stringify(config) }), 'config') };
}

export async function render(overlay: string): Promise<Manifest[]> {
  const env = await withoutCluster();
  const version = await run(['kubectl', 'version', '--client', '--output=json'], { env }).catch(() => '');
  if (!/"kustomizeVersion": "v([5-9]|\d\d)/.test(version)) {
    throw new Error('These tests render the manifests with kubectl. Install version 1.27 or later on PATH.');
  }
  const text = await run(['kubectl', 'kustomize', `deploy/${overlay}`], { env });
  return parseAllDocuments(text).map((document) => document.toJS());
}

export function ofKind<T extends { kind: string }>(manifests: Manifest[], kind: T['kind']): (T & Manifest)[] {
  return manifests.filter((manifest) => manifest.kind === kind) as (T & Manifest)[];
}

export interface Pod {
  /** The name of what runs it, without "assent-". */
  name: string;
  labels: Labels;
  spec: NonNullable<IPodTemplateSpec['spec']>;
}

export function podsIn(manifests: Manifest[]): Pod[] {
  return manifests.flatMap((manifest) => {
    const { metadata, spec } = (manifest as IDeployment).spec?.template ?? {};
    return spec ? { name: manifest.metadata.name.replace('assent-', ''), labels: metadata?.labels ?? {}, spec } : [];
  });
}

export const selects = (selector: Labels = {}, { labels }: Pod): boolean =>
  Object.entries(selector).every(([name, value]) => labels[name] === value);
