import type { OrganizationCall } from './call';

export interface ProofChunk {
  /** A UUID that the sender draws for each file. */
  upload: string;
  /** From 0. */
  position: number;
  base64: string;
}

export interface ProofUpload {
  upload: string;
  chunks: number;
  mediaType: string;
  extension: string;
}

export interface StoredProof {
  id: string;
  mediaType: string;
  /** In bytes. */
  size: number;
  chunks: number;
}

/** A file is larger than a message, so it travels in chunks. Any replica may take any of them. */
export interface ProofSubjects {
  'assent.proofs.write-chunk': OrganizationCall<ProofChunk, void>;
  'assent.proofs.finish': OrganizationCall<ProofUpload, StoredProof>;
  'assent.proofs.discard': OrganizationCall<{ upload: string }, void>;
  'assent.proofs.get': OrganizationCall<{ id: string }, StoredProof>;
  /** Gives base64. Joined, the chunks are the file's. */
  'assent.proofs.read-chunk': OrganizationCall<{ id: string; position: number }, string>;
}
