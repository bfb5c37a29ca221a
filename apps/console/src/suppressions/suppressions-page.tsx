import type { ReactNode } from 'react';

export function SuppressionsPage(): ReactNode {
  return null;
}
