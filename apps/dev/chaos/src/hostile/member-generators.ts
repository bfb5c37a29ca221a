import type { Generator } from './stock';
import type { Route } from './tenant';

export const MEMBER_GENERATORS: Record<Route, Generator> = {};
