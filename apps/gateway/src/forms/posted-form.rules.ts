import { FORM_FIELDS, type ListedPurpose, MAX_FORM_PURPOSES, type SignUpSubmission } from '@assent/contracts';
import { LANGUAGE_PATTERN, isRecord } from '@assent/validation';

const MAX_BYTES = 32 * 1024;
const MAX_LANGUAGES = 10;

/** What a visitor has posted, as a browser sends it or as JSON. */
export class PostedForm {
  private readonly fields: URLSearchParams;

  constructor(raw: Buffer | undefined, json?: unknown) {
    if (!raw || raw.length > MAX_BYTES) this.fields = new URLSearchParams();
    else if (json instanceof Error || !isRecord(json)) this.fields = new URLSearchParams(raw.toString());
    else {
      const pairs = Object.entries(json).flatMap(([name, values]) =>
        [values]
          .flat()
          .flatMap((value): [string, string][] =>
            typeof value === 'string' || typeof value === 'number' ? [[name, String(value)]] : [],
          ),
      );
      this.fields = new URLSearchParams(pairs);
    }
  }

  /** Two fields make no address. */
  get address(): string {
    return this.fields.getAll(FORM_FIELDS.address).join().trim();
  }

  get isTrapped(): boolean {
    return this.fields.getAll(FORM_FIELDS.trap).some(Boolean);
  }

  get languages(): string[] {
    const named = (this.fields.get(FORM_FIELDS.language) ?? '').split(',', MAX_LANGUAGES);
    return named.filter((language) => LANGUAGE_PATTERN.test(language));
  }

  /** Of those that the form offers. A copy that was made while it had several still counts only for its ticks. */
  chosen(offered: ListedPurpose[]): ListedPurpose[] {
    const ticked = this.fields.getAll(FORM_FIELDS.purpose).slice(0, MAX_FORM_PURPOSES);
    const shown = [...this.fields.keys()].filter((name) => name.startsWith(FORM_FIELDS.version));
    const isAlone = ({ names }: ListedPurpose): boolean =>
      offered.length === 1 &&
      ticked.length === 0 &&
      shown.every((field) => names.includes(field.slice(FORM_FIELDS.version.length)));
    return offered.filter((purpose) => isAlone(purpose) || purpose.names.some((name) => ticked.includes(name)));
  }

  /** A copy on the sender's site may show an older version. One that names none is taken to show today's. */
  wordingOf({ id, version: current, name }: ListedPurpose): SignUpSubmission['purposes'][number] {
    const shown = Number(this.fields.get(FORM_FIELDS.version + id));
    const version = Number.isInteger(shown) && shown > 0 && shown <= (current ?? 0) ? shown : current;
    return { id, version, language: name?.language };
  }
}
