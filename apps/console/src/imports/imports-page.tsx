import type { ReactNode } from 'react';

export function ImportsPage(_: { id?: string }): ReactNode {
  return null;
}
