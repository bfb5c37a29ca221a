import * as make from './bodies';
import type { Edges } from './edges';
import type { Call, Route, Tenant } from './tenant';

/** What a sweep has at hand. */
export interface Stock {
  tenant: Tenant;
  /** An organization user ID of this sweep's own. */
  name: string;
  /** The `id` with which an earlier route of this sweep answered. */
  idFrom: (route: Route) => string;
}

export type Generator = (edges: Edges, stock: Stock) => Call | Promise<Call>;

export const nothing: Generator = () => ({});
export const longestPage: Generator = () => ({ query: { $limit: 5000 } });
export const user: Generator = (_edges, { name }) => make.byName(name);

export const one = (route: Route, body?: (edges: Edges, stock: Stock) => object): Generator => {
  return (edges, stock) => ({ ids: [stock.idFrom(route)], body: body?.(edges, stock) });
};

/** The routes that every kind of item has. */
export function items(path: `/${string}`, body: (edges: Edges) => object): Record<Route, Generator> {
  return {
    [`POST ${path}`]: (edges) => ({ body: body(edges) }),
    [`PATCH ${path}/{id}`]: one(`POST ${path}`, body),
    [`GET ${path}`]: longestPage,
    [`GET ${path}/{id}`]: one(`POST ${path}`),
    [`DELETE ${path}/{id}`]: one(`POST ${path}`),
  } satisfies Record<string, Generator>;
}
