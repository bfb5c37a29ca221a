import type { Generator } from './stock';
import type { Route } from './tenant';

export const NOTICE_GENERATORS: Record<Route, Generator> = {};
