import * as words from './vocabulary.rules';

const MAX_HEADING_LENGTH = 200;
/** The column holds the means to leave, as in Assent's own downloads. */
const MEANS = /\b(?:url|link|href|token|soft|rate|score|ip)\b|^list unsubscribe/;
const NEGATING = [words.LEAVING, words.ENDING, words.BOUNCE, words.COMPLAINT];
const NEGATING_WORD = new RegExp(
  `\\w*(?:${[...NEGATING, words.NEGATION].map(({ source }) => source).join('|')})\\w*`,
  'g',
);

/** What a column may say against mailing someone. */
export type Objection = 'refusal' | 'bounce' | 'complaint';

/** What a column's heading means. */
export class Heading {
  /** Its words, with a space between each two. */
  readonly text: string;
  /** It has a word that may narrow it, or turn it around. */
  readonly hasUnknownWord: boolean;

  /** The words of the list's own `purposes` are known too. */
  constructor(heading: string, purposes: string[] = []) {
    this.text = wordsOf(heading).join(' ');
    const own = purposes.flatMap(wordsOf);
    const rest = this.text.replace(NEGATING_WORD, '').split(' ');
    this.hasUnknownWord = rest.some((word) => word !== '' && !words.HARMLESS.test(word) && !own.includes(word));
  }

  has(pattern: RegExp): boolean {
    return pattern.test(this.text);
  }

  /** What yes means under it, unless that would be a guess. */
  get yesMeans(): 'subscribed' | 'unsubscribed' | undefined {
    const [isNegative, isNegated] = [NEGATING.some((pattern) => this.has(pattern)), this.has(words.NEGATION)];
    if (isNegative) return isNegated ? undefined : 'unsubscribed';
    if (this.hasUnknownWord) return undefined;
    return isNegated ? 'unsubscribed' : 'subscribed';
  }

  get isAboutOtherChannel(): boolean {
    return this.has(words.OTHER_CHANNEL) && !this.has(/mail/);
  }

  get isOptInDate(): boolean {
    return this.has(words.OPT_IN) && this.has(words.DATE_WORD) && this.yesMeans === 'subscribed';
  }

  /** What anything but no says under it. One that is not sure may be about something other than this list. */
  get objection(): { says: Objection; isSure: boolean } | undefined {
    if (this.isAboutOtherChannel || this.has(MEANS)) return undefined;
    const [isMail, isNegated, isSure] = [this.has(words.MAIL), this.has(words.NEGATION), !this.hasUnknownWord];
    if (NEGATING.some((pattern) => this.has(pattern)) && isNegated) return undefined;
    if (this.has(words.BOUNCE)) return { says: 'bounce', isSure };
    if (this.has(words.COMPLAINT)) return { says: 'complaint', isSure };
    if (this.has(words.LEAVING) || (isMail && (isNegated || this.has(words.ENDING))))
      return { says: 'refusal', isSure };
    if (!isSure || !(this.has(words.ENDING) || (isNegated && this.has(words.GRANT)))) return undefined;
    // Ghost's name for a member who is gone. Of a bare "cancelled", nobody knows what was.
    return { says: 'refusal', isSure: this.text === 'deleted at' || this.has(words.GRANT) };
  }
}

function wordsOf(heading: string): string[] {
  const spaced = heading
    .slice(0, MAX_HEADING_LENGTH)
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\d)/gu, ' ');
  return words.plainText(spaced).match(/[\p{L}\p{N}]+/gu) ?? [];
}
