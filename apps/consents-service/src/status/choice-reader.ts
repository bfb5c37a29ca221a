import type { Question } from '@assent/contracts';
import type { JsonRecord } from '@assent/validation';
import type { Chosen } from '../audience/verdict.rules';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { profileIn } from '../users/address.rules';
import { type ChoiceKind, type ItemChoices, entriesOfItems } from './choices-column.rules';
import { HAS_CHOICES, PROFILE_ALONE, STATUS_BYTES, type StoredStatus, statusIf, statusIn } from './stored-status';

/** What `ChoiceReader.columns` gives for a user. The status is there only if their `choices` are out of date. */
export type StoredChosen = StoredStatus & Record<ChoiceKind | 'profile', string | null>;

/** The size of such a row. */
export const CHOSEN_BYTES = `${STATUS_BYTES} + coalesce(octet_length(purposes), 0) + coalesce(octet_length(channels), 0)
  + coalesce(octet_length(profile), 0)`;

/** Reads what a question needs of many users. A thousand vendors never leave the database, and most users cost a few bytes. */
export class ChoiceReader {
  private readonly ids: Record<ChoiceKind, string[]>;

  constructor(
    private readonly question: Question,
    catalogue: Catalogue | undefined,
    private readonly withProfile = false,
  ) {
    const { purpose, channel } = question;
    this.ids = {
      purposes: catalogue?.purposes.familyOf(purpose)?.names ?? [purpose],
      channels: channel === undefined ? [] : [channel],
    };
  }

  /** For a SELECT from `consents.users`. It adds to the query's parameters. */
  columns(parameters: unknown[]): string {
    const regulation = `$${parameters.push(this.question.regulation)}::text`;
    const pick = (kind: ChoiceKind): string =>
      this.ids[kind].length === 0
        ? `NULL AS ${kind}`
        : `(SELECT json_object_agg(key, value)::text FROM jsonb_each(choices -> ${regulation} -> '${kind}')
            WHERE key = ANY($${parameters.push(this.ids[kind])})) AS ${kind}`;
    const profile = `${this.withProfile ? PROFILE_ALONE : 'NULL'} AS profile`;
    return `${pick('purposes')}, ${pick('channels')}, ${profile}, ${statusIf(`NOT ${HAS_CHOICES}`)}`;
  }

  /** Only a reader `withProfile` has it. */
  profileOf({ profile, ledger }: StoredChosen): JsonRecord {
    return this.withProfile ? profileIn(statusIn({ status: profile, ledger })) : {};
  }

  read(user: StoredChosen): Chosen {
    const { regulation } = this.question;
    const status = (user.status ?? user.ledger) ? statusIn(user) : undefined;
    const entriesOf = (kind: ChoiceKind): Chosen[ChoiceKind] => {
      if (status) return this.ids[kind].length > 0 ? status.entriesIn(regulation, kind) : [];
      const items = user[kind];
      return items ? entriesOfItems(regulation, kind, JSON.parse(items) as Record<string, ItemChoices>) : [];
    };
    return { purposes: entriesOf('purposes'), channels: entriesOf('channels') };
  }
}
