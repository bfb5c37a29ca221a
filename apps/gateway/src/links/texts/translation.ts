import type { PageTextKey } from '@assent/contracts';

/** Assent ships the "saved" texts for these too. They are there for an organization's own. */
type Twin = `${'subscribed' | 'unsubscribed'}_${'title' | 'text'}`;

export type Translation = Record<Exclude<PageTextKey, Twin>, string>;

export function withTwins(texts: Translation): Record<PageTextKey, string> {
  const { saved_title: title, saved_text: text } = texts;
  return {
    ...texts,
    subscribed_title: title,
    subscribed_text: text,
    unsubscribed_title: title,
    unsubscribed_text: text,
  };
}
