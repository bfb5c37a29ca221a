import type { Generator } from './stock';
import type { Route } from './tenant';

export const CONNECTOR_GENERATORS: Record<Route, Generator> = {};
