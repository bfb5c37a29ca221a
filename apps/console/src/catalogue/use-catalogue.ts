import type { CataloguePurpose, Partner, Preference } from '@assent/contracts';
import { createContext } from 'react';
import type { Api } from '../api/api';
import { useResource } from '../api/use-resource';
import { Catalogue } from './catalogue';

const EMPTY = new Catalogue();

export const CatalogueContext = createContext(EMPTY);

export const loadPurposes = (api: Api): Promise<CataloguePurpose[]> =>
  api.allPages('/metadata/purposes', { $translations: true });

/** Empty until it has loaded, or if it cannot be: a page then shows IDs, and works all the same. */
export function useCatalogue(): Catalogue {
  const { data } = useResource('catalogue', async (api) => {
    const lists = await Promise.all([
      loadPurposes(api),
      api.allPages<Partner>('/metadata/partners'),
      api.allPages<Preference>('/preferences'),
    ]);
    return new Catalogue(...lists);
  });
  return data ?? EMPTY;
}
