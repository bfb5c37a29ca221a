import { invalidField } from '@assent/errors';
import type { EntityManager } from 'typeorm';
import { BrandRow } from './brand.entity';

/** For whatever takes a `brand_id`. None is the default brand. */
export async function assertBrand(manager: EntityManager, organizationId: string, id?: string | null): Promise<void> {
  if (id && !(await manager.existsBy(BrandRow, { id, organization_id: organizationId, is_deleted: false })))
    throw invalidField('brand_id', 'names no brand of this organization');
}
