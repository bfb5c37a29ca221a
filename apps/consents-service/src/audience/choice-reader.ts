import type { Question } from '@assent/contracts';
import type { Chosen } from './verdict.rules';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { WORDING } from '../status/choices.rules';
import type { Entry, Path } from '../status/ledger.rules';
import { unpack } from '../packed-text/packed.rules';

/** What a query made with `ChoiceReader` gives for a user. */
export type StoredChosen = Partial<Record<keyof Chosen, string>>;

/** Starts each picked entry. Packed text never holds it. */
const PICKED = '\x04';
const MOST_PICKED = 12;

/**
 * Reads what a question needs of many users' statuses. The database cuts it out of what `Status.write` stored, so a
 * thousand vendors never leave it, and most users cost a few bytes.
 */
export class ChoiceReader {
  /** For each section that is needed: the entries to pick from it, or none if it is read whole. */
  private readonly paths: [kind: keyof Chosen, picked: Path[]][];

  constructor(
    private readonly question: Question,
    catalogue: Catalogue | undefined,
  ) {
    const { regulation, purpose, channel, value } = question;
    const fields = ['enabled', 'enabled_li', ...(catalogue ? [WORDING] : [])];
    const names = catalogue?.purposes.familyOf(purpose)?.names ?? [purpose];
    const picked = names.flatMap((name) => fields.map((field): Path => [regulation, 'purposes', name, field]));
    this.paths = [['purposes', value === undefined && picked.length <= MOST_PICKED ? picked : []]];
    if (channel !== undefined) this.paths.push(['channels', [[regulation, 'channels', channel, 'enabled']]]);
  }

  /** A select of `columns` and the choices. `rest` follows FROM, has a user's row in it, and orders by `place`. */
  query(
    columns: Record<string, string>,
    rest: string,
    first: unknown[],
  ): { select: string; size: string; parameters: unknown[] } {
    const parameters = [...first];
    const given = (text: string): string => `$${parameters.push(text)}::text`;
    const regulation = given(this.question.regulation);
    const inner = [
      ...Object.entries(columns).map(([name, sql]) => `${sql} AS ${name}`),
      'status IS NULL AS is_old',
      ...this.paths.map(([kind]) => `${sectionOf(regulation, kind)} AS ${kind}`),
    ];
    const outer = this.paths.map(([kind, picked]) => {
      if (picked.length === 0) return kind;
      // An entry is `[path,value,atMs,arrival]`, and these values hold no bracket. Only metadata could imitate one.
      const pieces = picked.map(
        (path) => `chr(4), split_part(split_part(${kind}, ${given(`[${JSON.stringify(path)},`)}, 2), ']', 1)`,
      );
      return `CASE WHEN is_old OR starts_with(${kind}, chr(1)) OR strpos(${kind}, '"metadata"') > 0 THEN ${kind}
        ELSE concat(${pieces.join()}) END AS ${kind}`;
    });
    return {
      select: `SELECT ${[...Object.keys(columns), ...outer].join()} FROM (SELECT ${inner.join()} FROM ${rest} OFFSET 0) sections ORDER BY place OFFSET 0`,
      size: this.paths.map(([kind]) => `octet_length(${kind})`).join(' + '),
      parameters,
    };
  }

  read(user: StoredChosen): Chosen {
    const chosen: Chosen = { purposes: [], channels: [] };
    for (const [kind, picked] of this.paths) {
      const text = user[kind];
      if (!text) continue;
      if (text[0] !== PICKED) chosen[kind] = JSON.parse(unpack(text)) as Entry[];
      else {
        text.split(PICKED).forEach((piece, index) => {
          if (piece)
            chosen[kind].push([picked[index - 1] as Path, ...(JSON.parse(`[${piece}]`) as [unknown, number, number])]);
        });
      }
    }
    return chosen;
  }
}

/** The sections of `status` have names, and those of `stamps` stand in the same order. The oldest rows have a `ledger`. */
function sectionOf(regulation: string, kind: keyof Chosen): string {
  const before = `split_part(status, chr(2) || ${regulation} || ' ${kind}' || chr(3), 1)`;
  const stamps = `split_part(stamps, chr(2), cardinality(string_to_array(${before}, chr(2))) + 1)`;
  const old = `jsonb_path_query_array(ledger, 'strict $[*] ? (@[0][0] == $name && @[0][1] == "${kind}")', jsonb_build_object('name', ${regulation}))`;
  return `CASE WHEN status IS NULL THEN ${old}::text ELSE split_part(${stamps}, chr(3), 2) END`;
}
