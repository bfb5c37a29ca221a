import { ImportEffects, type ImportCounts } from '@assent/contracts';
import type { EntityManager } from 'typeorm';
import type { AudienceRepository } from '../../audience/audience.repository';
import { findEach } from '../../audience/judged-users';
import { hasLapsed } from '../../catalogue/catalogue.rules';
import { OrganizationRow } from '../../organizations/organization.entity';
import type { Job } from '../job';
import type { Pace } from '../../writes/pace';
import { type Latest, effectsOn } from './effects.rules';
import { type Subject, eventFor } from './list-events.rules';

const PEOPLE_AT_ONCE = 2000;
/** Past this, the planner must be told of the new rows, or it may sort them all again for every step. */
const MANY_ROWS = 10_000;

/** `$2` and `$3` bound the people of one step. */
const IN_STEP = 'import_id = $1 AND folded >= $2 AND folded < $3';
const AFTER_ALL = '\u{10ffff}'.repeat(2);

/** Whatever it looks like, an ID that a user has reaches them. */
const SETTLE_DOUBTS = `
  UPDATE consents.import_rows SET problem = NULL, text = NULL WHERE ${IN_STEP} AND is_doubt AND (
    EXISTS (SELECT FROM consents.users WHERE organization_user_id = import_rows.id AND organization_id = $4)
    OR EXISTS (SELECT FROM consents.former_ids WHERE id = import_rows.id AND organization_id = $4))`;

const HOLD_BACK = `
  UPDATE consents.import_rows held SET entry = NULL, problem = 'this grant waits for line ' || bad.line || ', which may withdraw it'
  FROM (
    SELECT folded AS person, max(line) AS line FROM consents.import_rows
    WHERE ${IN_STEP} AND problem IS NOT NULL AND enabled IS NOT TRUE GROUP BY folded
  ) bad WHERE import_id = $1 AND folded = bad.person AND enabled AND problem IS NULL`;

/** `$4`: the organization takes all spellings of an ID for one person. */
const PEOPLE = `
  SELECT min(id) AS id, count(*) FILTER (WHERE NOT is_good)::int AS bad,
    count(*) FILTER (WHERE is_good AND enabled)::int AS grants,
    count(*) FILTER (WHERE is_good AND NOT enabled)::int AS refusals,
    count(suppress) FILTER (WHERE is_good)::int AS suppressions,
    coalesce(max(at_ms) FILTER (WHERE is_good AND enabled), -1) AS "grantedMs",
    coalesce(max(at_ms) FILTER (WHERE is_good AND NOT enabled), -1) AS "refusedMs",
    count(*) FILTER (WHERE is_good AND NOT enabled AND at_ms IS NULL) > 0 AS "isUndated"
  FROM (SELECT *, problem IS NULL AS is_good FROM consents.import_rows WHERE ${IN_STEP}) rows
  GROUP BY folded, CASE WHEN NOT $4 THEN id END`;

const COUNTED = ['grants', 'refusals', 'suppressions', 'bad'] as const;

type Person = Latest & Pick<ImportCounts, (typeof COUNTED)[number]> & { id: string; isUndated: boolean };

/** The hash is what `hashOf` gives for their sorted IDs. */
export async function undatedRefusalsOf(
  manager: EntityManager,
  importId: string,
): Promise<{ hash: string; count: number }> {
  const [{ hash, count }] = await manager.query<[{ hash: string; count: number }]>(
    `SELECT encode(sha256(convert_to('[' || coalesce(string_agg(to_json(id)::text, ',' ORDER BY id), '') || ']', 'UTF8')), 'hex') AS hash,
       count(*) FILTER (WHERE problem IS NULL)::int
     FROM consents.import_rows WHERE import_id = $1 AND NOT enabled AND at_ms IS NULL AND entry IS NOT NULL`,
    [importId],
  );
  return { hash: hash.slice(0, 32), count };
}

/** Goes through a staged list person by person, and works out what storing it would do. */
export class Forecast {
  private readonly effects = new ImportEffects();

  constructor(
    private readonly job: Job,
    private readonly users: AudienceRepository,
    private readonly subject: Subject,
    /** It adds the rows to these. */
    private readonly counts: ImportCounts,
  ) {}

  async run(rows: number, pace: Pace): Promise<ImportEffects> {
    const [{ manager }, { id, organization_id }] = [this.job.database, this.job.row];
    if (rows > MANY_ROWS) await manager.query('ANALYZE consents.import_rows (import_id, position, folded, problem)');
    const matchesEmail = await manager.existsBy(OrganizationRow, { id: organization_id, user_id_matching: 'email' });
    for (let from = ''; from !== AFTER_ALL; await pace.rest()) {
      const [next] = await manager.query<{ folded: string }[]>(
        `SELECT folded FROM consents.import_rows WHERE import_id = $1 AND folded > $2 ORDER BY folded OFFSET ${PEOPLE_AT_ONCE} LIMIT 1`,
        [id, from],
      );
      const step = [id, from, (from = next?.folded ?? AFTER_ALL)];
      let people = await manager.query<Person[]>(PEOPLE, [...step, matchesEmail]);
      if (people.some(({ bad }) => bad > 0)) {
        await manager.query(SETTLE_DOUBTS, [...step, organization_id]);
        await manager.query(HOLD_BACK, step);
        people = await manager.query<Person[]>(PEOPLE, [...step, matchesEmail]);
      }
      for (const person of people) for (const name of COUNTED) this.counts[name] += person[name];
      await this.add(people.filter(({ grants, refusals }) => grants + refusals > 0));
      await this.job.save({});
    }
    return this.effects;
  }

  private async add(people: Person[]): Promise<void> {
    const { purposes, regulation } = this.subject;
    const latest = await this.withUndated(people);
    const effects = people.map(() => new Set<keyof ImportEffects>());
    for (const purpose of purposes) {
      const inquiry = await this.users.inquiry(this.job.row.organization_id, { purpose, regulation });
      const { catalogue } = inquiry;
      const found = await findEach(
        this.users,
        inquiry,
        people.map(({ id }) => id),
      );
      found.forEach(({ owner, former }, index) => {
        const times = latest[index] as Latest;
        const isGrant = times.grantedMs > times.refusedMs;
        if (
          isGrant &&
          hasLapsed(catalogue?.lapseOf(purpose, times.grantedMs, catalogue.versionAt(purpose, times.grantedMs)))
        )
          return;
        for (const effect of effectsOn(times, owner?.verdict, former)) effects[index]?.add(effect);
      });
    }
    for (const effect of effects.flatMap((some) => [...some])) this.effects[effect]++;
  }

  /** A refusal with no date counts from now, unless the same list has brought it before. */
  private async withUndated(people: Person[]): Promise<Latest[]> {
    const eventIds = people.map(({ id, isUndated }) =>
      isUndated ? eventFor({ id }, this.subject).event.id : undefined,
    );
    const stored = await this.job.database.query<{ id: string }[]>(
      `SELECT event.id FROM unnest($2::text[]) wanted, LATERAL (
         SELECT id FROM consents.events WHERE id = wanted COLLATE "C" AND organization_id = $1 LIMIT 1) event`,
      [this.job.row.organization_id, eventIds.filter(Boolean)],
    );
    const storedIds = new Set(stored.map(({ id }) => id));
    return people.map((person, index) => {
      const id = eventIds[index];
      return id === undefined || storedIds.has(id) ? person : { grantedMs: person.grantedMs, refusedMs: Infinity };
    });
  }
}
