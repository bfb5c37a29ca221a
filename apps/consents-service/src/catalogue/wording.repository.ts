import type { PurposeVersion, WordingReference } from '@assent/contracts';
import { jsonBytes } from '@assent/validation';
import { LRUCache } from 'lru-cache';
import type { EntityManager } from 'typeorm';
import { PurposeVersionRow } from './catalogue.entity';
import { hashOf } from './versions.rules';

const KEPT_BYTES = 4 * 1024 * 1024;

/** The words that entries name. Words that no longer have the hash that was logged are never given out. */
export class Wordings {
  private readonly found = new LRUCache<string, PurposeVersion>({ maxSize: KEPT_BYTES, sizeCalculation: jsonBytes });

  constructor(
    private readonly manager: EntityManager,
    private readonly organizationId: string,
  ) {}

  async find(reference: WordingReference): Promise<PurposeVersion | undefined> {
    const { purpose_id, version, hash } = reference;
    const kept = this.found.get(keyOfWording(reference));
    if (kept) return kept;
    const row = await this.manager.findOneBy(PurposeVersionRow, {
      organization_id: this.organizationId,
      purpose_id,
      version,
    });
    if (row?.content.hash !== hash || hashOf(row.content) !== hash) return undefined;
    this.found.set(keyOfWording(reference), row.content);
    return row.content;
  }
}

export const keyOfWording = ({ purpose_id, version, hash }: WordingReference): string =>
  `${version} ${hash} ${purpose_id}`;
