import type { Generator } from './stock';
import type { Route } from './tenant';

export const IMPORT_GENERATORS: Record<Route, Generator> = {};
