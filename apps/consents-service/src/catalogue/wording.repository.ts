import type { PurposeVersion, WordingReference } from '@assent/contracts';
import type { EntityManager } from 'typeorm';
import { hashOf } from './versions.rules';

/** The words that entries name. Words that no longer have the hash that was logged are never given out. */
export class Wordings {
  private readonly versions = new Map<string, PurposeVersion | undefined>();

  constructor(
    private readonly manager: EntityManager,
    private readonly organizationId: string,
  ) {}

  async find({ purpose_id, version, hash }: WordingReference): Promise<PurposeVersion | undefined> {
    const key = `${version} ${hash} ${purpose_id}`;
    if (!this.versions.has(key)) {
      const [row] = await this.manager.query<{ content: PurposeVersion }[]>(
        'SELECT content FROM consents.purpose_versions WHERE organization_id = $1 AND purpose_id = $2 AND version = $3',
        [this.organizationId, purpose_id, version],
      );
      this.versions.set(key, row?.content.hash === hash && hashOf(row.content) === hash ? row.content : undefined);
    }
    return this.versions.get(key);
  }
}
