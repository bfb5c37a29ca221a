/** A container as Kubernetes or Compose would start it. */
export interface Workload {
  name: string;
  image: string;
  args: string[];
  env: Record<string, string>;
  /** The content of what is mounted, by path. */
  files: Record<string, string>;
  /** By the `host:port` that others use, the port in the container that it leads to. */
  addresses: Record<string, number>;
  probes: Probe[];
}

export type Probe = { port: number; path: string } | { command: string[] };

export const runsAssent = ({ image }: Workload): boolean => /(^|\/)assent(:|$)/.test(image);

/** The secrets that each container of Assent has a use for, NATS's aside. */
export const SECRETS_NEEDED = {
  migrate: ['database'],
  gateway: ['signing'],
  'links-service': ['signing'],
  'consents-service': ['database', 'encryption'],
  'webhook-dispatcher': ['database', 'encryption'],
  'sync-service': [],
  'dcs-codec-service': [],
};

/** Goes by value, so that a secret under another name is found too. */
export function secretsGiven(workloads: Workload[], secrets: Record<string, string>): Record<string, string[]> {
  const values = {
    database: secrets.POSTGRES_PASSWORD,
    encryption: secrets.ASSENT_ENCRYPTION_KEYS,
    signing: secrets.ASSENT_SIGNING_KEYS,
  };
  const givenTo = (workload: Workload): string[] =>
    Object.entries(values).flatMap(([name, value = '']) => (JSON.stringify(workload).includes(value) ? [name] : []));
  return Object.fromEntries(workloads.filter(runsAssent).map((workload) => [workload.name, givenTo(workload)]));
}
