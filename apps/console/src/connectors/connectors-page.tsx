import type { ReactNode } from 'react';

export function ConnectorsPage(_: { id?: string }): ReactNode {
  return null;
}
