import { createContext } from 'react';
import { type Api, allByOffset } from '../api/api';
import type { CataloguePurpose } from '../api/types';
import { useResource } from '../api/use-resource';
import { Catalogue } from './catalogue';

const EMPTY = new Catalogue();

export const CatalogueContext = createContext(EMPTY);

export const loadPurposes = (api: Api): Promise<CataloguePurpose[]> =>
  allByOffset((page) => api.GET('/v1/metadata/purposes', { params: { query: { ...page, $translations: true } } }));

/** Empty until it has loaded, or if it cannot be: a page then shows IDs, and works all the same. */
export function useCatalogue(): Catalogue {
  const { data } = useResource('catalogue', async (api) => {
    const lists = await Promise.all([
      loadPurposes(api),
      allByOffset((query) => api.GET('/v1/metadata/partners', { params: { query } })),
      allByOffset((query) => api.GET('/v1/preferences', { params: { query } })),
    ]);
    return new Catalogue(...lists);
  });
  return data ?? EMPTY;
}
