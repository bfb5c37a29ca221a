import type { ImportOptions } from '@assent/contracts';
import type { Objection } from './headings.rules';
import { UnclearFile } from './unclear.rules';
import { plainText } from './vocabulary.rules';

/** `skip`: the person has made no choice. */
export type Meaning = 'grant' | 'skip' | Objection;

/** These answer the column's heading, so under "Unsubscribed" they mean the opposite. */
const YES = 'yes y true t 1 1.0 1,0 on oui vrai ja wahr waar si vero verdadero sim verdadeiro tak prawda';
const NO = 'no n false f 0 0.0 0,0 off non faux nein falsch nee onwaar falso nao nie falsz';

/** Wherever these stand, they are about mail. */
const PLAIN_WORDS: Partial<Record<Meaning, string>> = {
  refusal: `unsubscribed unsubscribe unsub blocklisted blocklist blacklisted blacklist optout optedout suppressed
    donotcontact donotemail donotmail abgemeldet ausgetragen desabonne desabonnee desinscrit desinscrite dadodebaja
    desuscrito disiscritto afgemeld uitgeschreven descadastrado wypisany`,
  bounce: 'cleaned bounce bounced hardbounce hardbounced undeliverable',
  complaint: 'complained complaint spamcomplaint spamreport',
  skip: 'unconfirmed nonsubscribed neversubscribed notsubscribed',
};

/** These count only as a status. */
const STATUS_WORDS: Partial<Record<Meaning, string>> = {
  grant: `subscribed subscribe subscriber enabled active confirmed optin optedin granted grant accepted agreed consented
    allowed angemeldet abonniert abonne abonnee inscrit inscrite suscrito iscritto aangemeld ingeschreven inscrito zapisany`,
  refusal:
    'blocked disabled inactive refused refusal refuse denied declined rejected withdrawn revoked cancelled canceled',
  complaint: 'spam',
  skip: 'skip pending transactional archived',
};

const wordsIn = (text: string): string[] => text.split(/\s+/);
const meaningsIn = (words: typeof PLAIN_WORDS): [string, Meaning][] =>
  Object.entries(words).flatMap(([meaning, text]) =>
    wordsIn(text).map((word): [string, Meaning] => [word, meaning as Meaning]),
  );

const PLAIN_MEANINGS = new Map(meaningsIn(PLAIN_WORDS));
const MEANINGS = new Map([...PLAIN_MEANINGS, ...meaningsIn(STATUS_WORDS)]);
const ANSWERS = new Map([
  ...wordsIn(YES).map((word) => [word, true] as const),
  ...wordsIn(NO).map((word) => [word, false] as const),
]);

export const keyOf = (status: string): string => plainText(status).replace(/[\s_-]+(?=\D)/g, '');

export const answerIn = (cell: string): boolean | undefined => ANSWERS.get(keyOf(cell));

export const plainMeaningOf = (cell: string): Meaning | undefined => PLAIN_MEANINGS.get(keyOf(cell));

/** A mail server's code stands for a bounce if it begins with 5, and for passing trouble if with 4. */
export function meaningOf(status: string): Meaning | undefined {
  const code = /^([45])(\.\d+\.\d+)$/.exec(status)?.[1];
  return code ? (code === '5' ? 'bounce' : 'skip') : MEANINGS.get(keyOf(status));
}

export function meaningInOption(option: 'status' | 'status_map', status: string): Meaning {
  const answer = answerIn(status);
  const meaning = answer === undefined ? meaningOf(status) : answer ? 'grant' : 'refusal';
  if (meaning) return meaning;
  const advice = `--${option.replace('_', '-')} must say subscribed, unsubscribed or skip.`;
  throw new UnclearFile(`"${status}" is no status.`, option, advice);
}

/** Each mapping is `<status>=<meaning>`. Look a status up by its `keyOf`. */
export function statusMapOf({ status_map = [] }: ImportOptions): Map<string, Meaning> {
  const mappings = status_map.flatMap((list) => list.split(/(?<==[^=,]+),/));
  return new Map(
    mappings.map((mapping) => {
      const at = mapping.lastIndexOf('=');
      if (at < 0)
        throw new UnclearFile(
          `"${mapping}" maps no status.`,
          'status_map',
          '--status-map must be like vip=subscribed.',
        );
      return [keyOf(mapping.slice(0, at).trim()), meaningInOption('status_map', mapping.slice(at + 1).trim())];
    }),
  );
}
