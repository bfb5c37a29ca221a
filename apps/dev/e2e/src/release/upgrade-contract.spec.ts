// Programs that were written against a release keep working.
import { type Stack, waitFor, withBus } from '@assent/test-stack';
import { changeInEveryWay } from './upgrade/fill';
import { Installation, logIn } from './upgrade/installation';
import { BUILD_TIMEOUT_MS, RELEASES, type Version, buildRelease, today } from './upgrade/releases';
import {
  Routes,
  commandsOf,
  exportsOf,
  metricsOf,
  missingFrom,
  productCode,
  requestSubjectsOf,
  settingsOf,
} from './upgrade/surface';

const pathsIn = (value: unknown, path: string): string[] =>
  typeof value === 'object' && value
    ? Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, `${path}.${key}`))
    : [`${path}: ${typeof value}`];

/** The subjects, headers and fields that another team's consumer of the stream sees. */
async function streamFacts(stack: Stack): Promise<string[]> {
  await changeInEveryWay(await logIn(stack), 'ana');
  return withBus(stack.endpoints, async ({ connection }) => {
    const consumer = await waitFor('the stream', () => connection.jetstream().consumers.get('ASSENT_CHANGES'));
    const facts = [];
    for await (const message of await consumer.consume()) {
      const headers = message.headers.keys().filter((name) => name.startsWith('Assent-'));
      facts.push(...headers.map((name) => `${message.subject} ${name}`), ...pathsIn(message.json(), message.subject));
      const { source, new_entity } = message.json().parameters;
      if (new_entity?.organization_user_id === 'ana' && source?.consents?.purposes[0].enabled === false) break;
    }
    return facts;
  });
}

let current: Stack;
beforeAll(async () => {
  current = await (await Installation.start()).run(today);
});

describe.each(RELEASES)('of what %s offered', (commit) => {
  let release: Version;
  let released: Stack;
  beforeAll(async () => {
    release = await buildRelease(commit);
    released = await (await Installation.start()).run(release);
  }, BUILD_TIMEOUT_MS);

  test('every route, parameter and field is there, none is newly required, and no limit is lower', async () => {
    const [then, now] = await Promise.all([released, current].map(({ endpoints }) => Routes.at(endpoints.url)));
    expect(then.facts).toContain('post /v1/consents/events body.consents.purposes[].enabled may be boolean');
    expect(missingFrom(now.facts, then.facts)).toEqual([]);

    const demandsOf = ({ demands }: Routes) => demands.filter(([place]) => then.facts.includes(place)).map(String);
    expect(missingFrom(demandsOf(then), demandsOf(now))).toEqual([]);
    expect([...then.limits].filter(([place, limit]) => now.limits.get(place) < limit)).toEqual([]);
  });

  test('every command and flag is there', async () => {
    const [then, now] = await Promise.all([commandsOf(release), commandsOf(today)]);
    expect(then).toEqual(expect.arrayContaining(['assent import --notify', 'assent dcs decode --file <value>']));
    expect(missingFrom(now, then)).toEqual([]);
  });

  test('every export of the package is there, with its types', async () => {
    const then = await exportsOf(release);
    expect(then).toEqual(expect.arrayContaining(['./dcs encodeDCS', './digest type DigestLinkOptions.salt']));
    expect(missingFrom(await exportsOf(today), then)).toEqual([]);
  });

  test('every setting and metric is still in the code and the manual, and no setting is newly required', async () => {
    const [then, now] = [settingsOf(release), settingsOf(today)];
    const names = [...then.keys(), ...metricsOf(release)];
    expect(names).toEqual(expect.arrayContaining(['NATS_TLS_KEY_FILE', 'assent_deliveries_dead']));
    expect(missingFrom([...now.keys(), ...metricsOf(today)], names)).toEqual([]);

    const code = productCode(today);
    // A name that the code puts together from parts must show that it is read, by stopping the start with a bad value.
    for (const name of names.filter((name) => !new RegExp(`['"]${name}['"]`).test(code))) {
      const env = { NATS_URL: current.endpoints.NATS_URL, [name]: '/no/such/value' };
      await expect(today.assent(['serve', 'sync-service'], env)).rejects.toThrow(name);
    }
    expect([...now].filter(([name, isRequired]) => isRequired && !then.get(name))).toEqual([]);
  });

  test('every subject of the stream has its headers and fields', async () => {
    const then = await streamFacts(released);
    expect(then).toEqual(expect.arrayContaining(['user.deleted Assent-User-Key', 'event.updated.type: string']));
    expect(missingFrom(await streamFacts(await (await Installation.start()).run(today)), then)).toEqual([]);
  });

  test('every request subject is answered', async () => {
    const subjects = requestSubjectsOf(release);
    expect(subjects).toContain('assent.events.create');
    const unanswered = [];
    await withBus(current.endpoints, async ({ connection }) => {
      // An empty request is refused, but by somebody.
      for (const pattern of subjects) {
        const packet = JSON.stringify({ id: 'probe', pattern, data: {} });
        await connection.request(pattern, packet, { timeout: 15_000 }).catch(() => unanswered.push(pattern));
      }
    });
    expect(unanswered).toEqual([]);
  });
});
