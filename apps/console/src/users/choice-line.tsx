import type { ReactNode } from 'react';
import { Badge } from '../ui/values';
import { type Choice, wordFor } from './choices';

function Value({ field, value }: Pick<Choice, 'field' | 'value'>): ReactNode {
  if (typeof value === 'string') return <code className="chosen">{value || '(empty)'}</code>;
  if (value === null) return <Badge>{wordFor(field, value)}</Badge>;
  return <Badge tone={value ? 'good' : 'bad'}>{wordFor(field, value)}</Badge>;
}

interface Props {
  choice: Choice;
  before?: Choice['value'];
  /** For a list that mixes purposes with the rest. */
  showsKind?: boolean;
}

export function ChoiceLine({ choice: { kind, id, field, preference, value }, before, showsKind }: Props): ReactNode {
  const notes = [showsKind && kind !== 'purpose' && kind, field === 'enabled_li' && 'legitimate interest', preference];
  return (
    <div className="choice-line">
      <span>
        <bdi>{id}</bdi> <bdi className="hint">{notes.filter(Boolean).join(' · ')}</bdi>
      </span>
      <span className="choice-values">
        {before != null && (
          <span className="hint was">
            was <bdi>{typeof before === 'string' ? before : wordFor(field, before).toLowerCase()}</bdi>
          </span>
        )}
        <Value field={field} value={value} />
      </span>
    </div>
  );
}
