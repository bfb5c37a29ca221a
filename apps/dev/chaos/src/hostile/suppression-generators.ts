import type { Generator } from './stock';
import type { Route } from './tenant';

export const SUPPRESSION_GENERATORS: Record<Route, Generator> = {};
