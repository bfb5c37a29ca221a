import type { ReactNode } from 'react';
import { Badge, type Tone } from '../ui/values';
import type { Import } from './types';

const STATES: Record<Import['status'], [label: string, tone: Tone]> = {
  reading: ['Reading', 'warn'],
  ready: ['Not run yet', 'warn'],
  running: ['Running', 'warn'],
  done: ['Done', 'good'],
  stopped: ['Stopped', 'bad'],
  failed: ['Failed', 'bad'],
  abandoned: ['Abandoned', 'neutral'],
  undoing: ['Undoing', 'warn'],
  undone: ['Undone', 'neutral'],
};

export const isUnderWay = ({ status }: Import): boolean => ['reading', 'running', 'undoing'].includes(status);

export const titleOf = ({ file_name, format }: Import): string =>
  file_name ?? (format === 'didomi' ? 'Copy from Didomi' : 'Unnamed file');

export function ImportState({ status }: Pick<Import, 'status'>): ReactNode {
  return <Badge tone={STATES[status][1]}>{STATES[status][0]}</Badge>;
}
