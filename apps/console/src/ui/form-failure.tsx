import type { ReactNode } from 'react';
import type { Failure } from '../api/failure';
import { type Labels, inScreenWords, labelOf } from './field-names';
import { Notice } from './states';

const MOST_CHARACTERS = 160;

function textOf(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  const isMany = typeof value === 'object' && value !== null;
  const text = isMany ? Object.values(value).map(textOf).join(', ') : ((value as string | null) ?? '').toString();
  if (text.startsWith('data:')) return 'an image';
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text || 'nothing';
}

export function FormFailure({ failure, labels }: { failure: Failure; labels: Labels }): ReactNode {
  const { changes = [] } = failure.details;
  return (
    <Notice tone="bad">
      <div className="stack tight">
        {inScreenWords(failure, labels)}
        {changes.length > 0 && (
          <ul className="stack tight" aria-label="Their changes">
            {changes.map(({ field, from, to, clashes }) => (
              <li key={field}>
                <strong>{labelOf(field, labels)}:</strong> <bdi>{textOf(from)}</bdi> → <bdi>{textOf(to)}</bdi>.{' '}
                {clashes ? 'You changed it too, and the form still holds yours.' : 'The form now holds that.'}
              </li>
            ))}
          </ul>
        )}
      </div>
    </Notice>
  );
}
