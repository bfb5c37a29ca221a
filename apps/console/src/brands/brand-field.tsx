import type { ReactNode } from 'react';
import { dataOf } from '../api/api';
import { useResource } from '../api/use-resource';
import { SelectField } from '../ui/fields';
import type { Binding } from '../ui/use-draft';

/** An organization with one look is not asked. The default brand is `''`. */
export function BrandField(binding: Binding<string>): ReactNode {
  const brands = useResource('brands', (api) => dataOf(api.GET('/v1/brands'))).data?.data ?? [];
  if (brands.length === 0) return null;
  const options = Object.fromEntries([
    ['', 'Default'],
    ...brands.map(({ id, name }): [string, string] => [id, name]),
  ]) as Record<string, string>;
  return <SelectField label="Brand" options={options} {...binding} />;
}
