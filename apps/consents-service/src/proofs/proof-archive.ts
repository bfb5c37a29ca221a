import { randomUUID } from 'node:crypto';
import { readByCursor } from '@assent/database';
import { DataUriReader, type ProofFile } from '@assent/event-schema';
import type { DataSource, EntityManager } from 'typeorm';
import { markLostProofs } from './proof-uses';
import type { ProofRow } from './proof.entity';
import { ProofsRepository } from './proofs.repository';

/** A file that was lost with a backup has only its ID, which its events still name. */
export type ExportedProof = ProofFile | { id: string; lost: true };

export interface ImportedProof {
  id: string;
  isNew: boolean;
  isMismatched: boolean;
}

type FinishedRow = ProofRow & { id: string };

/** Moves an organization's files in and out, one at a time, for the command line. */
export class ProofArchive {
  private readonly proofs: ProofsRepository;

  constructor(
    private readonly database: DataSource,
    private readonly organizationId: string,
    private readonly isRehearsal: boolean,
  ) {
    this.proofs = new ProofsRepository(database);
  }

  /** Stores a data URI that stands at `field`, under the ID that it had elsewhere if it brings one. */
  async import(uri: string, field: string, id?: string): Promise<ImportedProof> {
    const { proofs, organizationId, isRehearsal } = this;
    const reader = new DataUriReader(field);
    const chunks = [...reader.read(uri), reader.end()];
    const upload = randomUUID();
    try {
      for (const [position, base64] of chunks.entries())
        await proofs.writeChunk(organizationId, { upload, position, base64 });
      const stored = await proofs.finish(
        organizationId,
        { ...reader.kind, upload, chunks: chunks.length },
        { id, isRehearsal },
      );
      return { id: stored.id, isNew: stored.isNew, isMismatched: reader.kind.isMismatched };
    } finally {
      await proofs.discard(organizationId, upload);
    }
  }

  async importLost(id: string): Promise<void> {
    if (!this.isRehearsal) await markLostProofs(this.database.manager, this.organizationId, [id]);
  }

  /** `snapshot` is the transaction that the events are read in, so that each finds its files. */
  async *export(snapshot: EntityManager): AsyncGenerator<ExportedProof> {
    const select = 'SELECT * FROM consents.proofs WHERE organization_id = $1 AND id IS NOT NULL ORDER BY id';
    const rows = readByCursor<FinishedRow>(snapshot, select, [this.organizationId]);
    for await (const { id, size, chunks, media_type } of rows) {
      let file = `data:${media_type};base64,`;
      for (let position = 0; position < (chunks ?? 0); position++)
        file += await this.proofs.readChunk(this.organizationId, id, position, snapshot);
      yield size === null ? { id, lost: true } : { id, size, file };
    }
  }
}
