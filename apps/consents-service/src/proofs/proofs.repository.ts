import { createHash } from 'node:crypto';
import type { ProofChunk, ProofUpload, StoredProof } from '@assent/contracts';
import { racingTransaction } from '@assent/database';
import { AssentError, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, In, IsNull } from 'typeorm';
import { deleteUnnamedProofs } from './proof-uses';
import { ProofChunkRow, ProofRow } from './proof.entity';

/** No request lasts this long, so an upload that is older was abandoned. */
const UPLOAD_SECONDS = 3600;
/** Few, since each may be 11 MB. */
const EXPIRED_AT_ONCE = 20;

type Content = { size: number; chunks: number; hash: Buffer };

/** The same file gets the same ID, which makes a retry the same event. No two organizations share one. */
function idOf(organizationId: string, { mediaType, extension }: ProofUpload, hash: Buffer): string {
  return `${createHash('sha256').update(`${organizationId}\0${mediaType}\0`).update(hash).digest('hex')}.${extension}`;
}

@Injectable()
export class ProofsRepository {
  constructor(private readonly database: DataSource) {}

  /** PostgreSQL does the hashing, which keeps it off the thread that other writes need. */
  async writeChunk(organizationId: string, { upload, position, base64 }: ProofChunk): Promise<void> {
    await this.database.query(
      `WITH begun AS (
         INSERT INTO consents.proofs (ref, organization_id, unnamed_since) VALUES ($1, $2, now()) ON CONFLICT DO NOTHING
       )
       INSERT INTO consents.proof_chunks VALUES ($1, $3, sha256($4), $4)`,
      [upload, organizationId, position, Buffer.from(base64, 'base64')],
    );
  }

  /** Makes an upload a file, unless that file is there already. Only an import brings an ID. */
  finish(
    organizationId: string,
    given: ProofUpload,
    imported: { id?: string; isRehearsal?: boolean } = {},
  ): Promise<StoredProof & { isNew: boolean }> {
    const { upload, mediaType } = given;
    return racingTransaction(this.database, async (transaction) => {
      const content = await this.contentOf(transaction, given);
      const id = imported.id ?? idOf(organizationId, given, content.hash);
      const twin = await transaction.findOne(ProofRow, {
        where: { id, organization_id: organizationId },
        lock: { mode: 'for_no_key_update' },
      });
      if (twin?.hash && !twin.hash.equals(content.hash)) {
        throw new AssentError('Conflict', 'A proof with this id already exists, with other content.', {
          id: 'is taken',
        });
      }

      const stored = { id, mediaType, size: content.size, chunks: content.chunks, isNew: !twin?.hash };
      if (imported.isRehearsal) return stored;

      if (twin && !twin.hash) await transaction.update(ProofChunkRow, { proof_ref: upload }, { proof_ref: twin.ref });
      if (twin) await transaction.delete(ProofRow, { ref: upload });
      const file = { ...content, id, media_type: mediaType, unnamed_since: (): string => 'now()' };
      await transaction.update(ProofRow, { ref: twin?.ref ?? upload }, file);
      return stored;
    });
  }

  async discard(organizationId: string, upload: string): Promise<void> {
    await this.database.manager.delete(ProofRow, { ref: upload, organization_id: organizationId, id: IsNull() });
  }

  async get(organizationId: string, id: string): Promise<StoredProof> {
    const row = await this.database.manager.findOneBy(ProofRow, { id, organization_id: organizationId });
    if (!row) throw notFound('Proof');
    const { media_type: mediaType, size, chunks } = row;
    if (mediaType === null || size === null || chunks === null)
      throw new AssentError('NotFound', 'The proof was lost when a backup was restored. Upload it again.');
    return { id, mediaType, size, chunks };
  }

  async readChunk(
    organizationId: string,
    id: string,
    position: number,
    manager = this.database.manager,
  ): Promise<string> {
    const [row] = await manager.query<{ base64: string }[]>(
      `SELECT replace(encode(data, 'base64'), chr(10), '') AS base64
       FROM consents.proofs JOIN consents.proof_chunks ON proof_ref = ref
       WHERE id = $1 AND organization_id = $2 AND position = $3`,
      [id, organizationId, position],
    );
    if (!row) throw notFound('Proof');
    return row.base64;
  }

  /** Deletes some of the files that no event has named for so long. Gives whether there may be more. */
  expire(afterSeconds: number): Promise<boolean> {
    return this.database.transaction(async (transaction) => {
      const due = await transaction.query<{ ref: string }[]>(
        `SELECT ref FROM consents.proofs
         WHERE unnamed_since < now() - make_interval(secs => least($1::int, $2::int))
           AND unnamed_since < now() - make_interval(secs => CASE WHEN id IS NULL THEN $2::int ELSE $1::int END)
         LIMIT ${EXPIRED_AT_ONCE} FOR UPDATE SKIP LOCKED`,
        [afterSeconds, UPLOAD_SECONDS],
      );
      if (due.length === 0) return false;
      const refs = due.map(({ ref }) => ref);
      await deleteUnnamedProofs(transaction, refs);
      await transaction.update(ProofRow, { ref: In(refs) }, { unnamed_since: null });
      return due.length === EXPIRED_AT_ONCE;
    });
  }

  private async contentOf(transaction: EntityManager, { upload, chunks }: ProofUpload): Promise<Content> {
    const [content] = await transaction.query<[Content]>(
      `SELECT sum(length(data))::int AS size, count(*)::int AS chunks,
         sha256(string_agg(hash, '' ORDER BY position)) AS hash
       FROM consents.proof_chunks WHERE proof_ref = $1`,
      [upload],
    );
    if (content.chunks !== chunks) throw new AssentError('Unavailable', 'A part of the file was lost. Send it again.');
    return content;
  }
}
