import type { ReactNode } from 'react';
import { mainText, matchLanguage, translationsOf } from '../catalogue/texts';
import { useVersions } from '../catalogue/wording';
import type { Choice } from './choices';

/** A purpose in the words under which it was chosen, or else in those of that day. Never in today's. */
export function PastName({ choice: { id, terms }, asOf }: { choice: Choice; asOf: string }): ReactNode {
  const { data: versions = [] } = useVersions(id);
  const agreed = versions.find(({ version }) => version === terms?.version);
  const { description } = agreed ?? versions.findLast(({ created_at }) => created_at <= asOf) ?? {};
  const texts = translationsOf(description);
  return texts[matchLanguage(Object.keys(texts), terms?.language) ?? ''] ?? mainText(description) ?? id;
}
