import type { ReactNode } from 'react';
import { TextField } from '../ui/fields';
import { splitLines } from '../ui/text';
import type { Binding } from '../ui/use-draft';
import { Offer } from './choice-rows';

export function ListedPurposes({ hint, ...binding }: Binding<string> & { hint?: string }): ReactNode {
  const add = (id: string): void => binding.onChange([...new Set([...splitLines(binding.value), id])].join('\n'));
  return (
    <>
      <Offer value="" onChange={add} />
      <TextField
        label="Purposes to list"
        rows={3}
        hint={hint ?? 'Optional. One ID on each line. Without any, the page lists the usual ones.'}
        {...binding}
      />
    </>
  );
}
