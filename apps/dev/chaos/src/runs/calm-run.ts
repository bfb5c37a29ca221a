import { generateKey } from '@assent/keys';
import { type Endpoints, Stack, times } from '@assent/test-stack';
import { CataloguePlayer } from '../drive/catalogue-player';
import { inventCatalogueHistory } from '../histories/invent-catalogue';
import { Checker, type Finding } from './checker';
import { logFindings } from './log-findings';

/** Every request comes from one address. The limits have tests of their own. */
export const UNLIMITED = {
  ASSENT_LOG_LEVEL: 'warn',
  ASSENT_RATE_LIMIT_LOGIN: '0',
  ASSENT_RATE_LIMIT_MANAGEMENT: '0',
  ASSENT_RATE_LIMIT_DEVICE: '0',
};

export const QUICK_HISTORIES = Array.from({ length: 60 }, (_, number) => `quick/${number}`);

const SIDE_BY_SIDE = 24;
const WEBHOOK_PATIENCE_MS = 15_000;

export interface CalmOptions {
  /** What to run instead of this checkout's `assent`. */
  command?: string[];
  /** Another `assent`, whose replicas share the servers, and so answer half of all requests. */
  beside?: string[];
  /** How many of the histories with a wrong status are cut down to the steps that matter. */
  shrinks?: number;
  /** It is expected to fail, so it starts no further history once one has. */
  isSabotaged?: boolean;
}

/** One in three histories has a twin in which the catalogue changes. */
async function catalogueFindings(endpoints: Endpoints, names: string[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  const waiting = names.filter((name) => Number(name.split('/')[1]) % 3 === 0);
  await times(SIDE_BY_SIDE, async () => {
    for (let history = waiting.shift(); history; history = waiting.shift()) {
      const text = await CataloguePlayer.play(endpoints, inventCatalogueHistory(history));
      if (text) findings.push({ history, kind: 'catalogue', text });
    }
  });
  return findings;
}

/** Plays histories against an `assent start` that nothing disturbs. */
export async function calmRun(
  names: string[],
  { command, beside, shrinks = 1, isSabotaged }: CalmOptions = {},
): Promise<{ findings: Finding[]; checker: Checker }> {
  const env = { ...UNLIMITED, ASSENT_SIGNING_KEYS: generateKey(), ASSENT_ENCRYPTION_KEYS: generateKey() };
  const stack = await Stack.start({ command: beside ?? command, env });
  let second: Stack | undefined;
  let checker: Checker | undefined;
  try {
    const { url, ...servers } = stack.endpoints;
    if (beside) second = await Stack.start({ command, env: { ...env, ...servers } });
    const target = { endpoints: stack.endpoints, gatewayUrls: second ? [url, second.endpoints.url] : [url], command };
    checker = await Checker.start(target, { roundsPerLook: 3, importEveryMs: 1500, isMixed: beside !== undefined });
    const waiting = [...names];
    const work = async (started: Checker): Promise<void> => {
      for (let name = waiting.shift(); name; name = waiting.shift()) {
        await started.check(name);
        if (isSabotaged && started.hasFindings) return;
      }
    };
    await Promise.all(Array<Checker>(SIDE_BY_SIDE).fill(checker).map(work));

    const findings = [
      ...(await checker.verdict(WEBHOOK_PATIENCE_MS)),
      // Replicas learn of a change to the catalogue a moment apart, and the model has no room for that.
      ...(beside || isSabotaged ? [] : await catalogueFindings(stack.endpoints, names)),
      ...(await logFindings(stack.endpoints, command)),
    ];
    for (const finding of findings.filter(({ kind }) => kind === 'status').slice(0, shrinks))
      finding.text = (await checker.minimal(finding.history)) ?? finding.text;
    return { findings, checker };
  } finally {
    await Promise.all([checker?.stop(), second?.stop()]);
    await stack.stop();
  }
}
