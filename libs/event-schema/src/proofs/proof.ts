import type { Problems } from '@assent/errors';
import { Id, Shape, Text, WholeNumber } from '@assent/validation';
import { EventInput, EventPatch } from '../event';

/** For all the files of one request together, as base64. */
export const MAX_PROOF_CHARACTERS = 15 * 1024 * 1024;
export const MAX_PROOFS_PER_REQUEST = 20;

const EXAMPLE_FILE = 'data:application/pdf;base64,JVBERi0xLjQK';
const FILE_NOTE = 'PDF, PNG, JPG, GIF, DOC, DOCX or MSG, as a base64 data URI of at most 15 MB.';
/** The reader of data URIs keeps the real limit. */
const FILE = { maxLength: 2 * MAX_PROOF_CHARACTERS, description: FILE_NOTE, example: EXAMPLE_FILE };

export function ProofFiles(): PropertyDecorator {
  const list = { optional: true, list: true, blankIsAbsent: true, maxItems: MAX_PROOFS_PER_REQUEST };
  const description = `Files to store and add to \`proofs_id\`. Each is a ${FILE_NOTE}`;
  return Text({ ...FILE, ...list, description, example: [EXAMPLE_FILE] });
}

export function ProofIds(): PropertyDecorator {
  return Id({ optional: true, list: true, blankIsAbsent: true, description: 'Files that are stored already.' });
}

@Shape<ProofInput>({
  check: ({ file, proof }): Problems | undefined => {
    if (file === undefined && proof === undefined) return { file: 'is required' };
    return file !== undefined && proof !== undefined ? { proof: 'is another name for file; give one' } : undefined;
  },
  example: { file: EXAMPLE_FILE },
})
export class ProofInput {
  @Id({ optional: true })
  organization_id?: string;

  @Text({ ...FILE, optional: true })
  file?: string;

  @Text({ ...FILE, optional: true, description: 'Another name for `file`.' })
  proof?: string;
}

@Shape({ example: { id: `${'9f86d081'.repeat(8)}.pdf`, size: 9, file: EXAMPLE_FILE } })
export class ProofFile {
  @Id()
  id!: string;

  @WholeNumber({ description: 'In bytes.' })
  size!: number;

  @Text(FILE)
  file!: string;
}

@Shape({
  name: 'EventInput',
  example: { user: { organization_user_id: 'crm-77' }, consents: { purposes: [{ id: 'newsletter', enabled: false }] } },
})
export class EventBody extends EventInput {
  @ProofFiles()
  proofs?: string[];

  @ProofIds()
  declare proofs_id?: string[];
}

@Shape({ name: 'EventPatch', example: { status: 'confirmed' } })
export class EventPatchBody extends EventPatch {
  @ProofFiles()
  proofs?: string[];

  @ProofIds()
  declare proofs_id?: string[];
}

/** Puts the IDs of an event's stored `proofs` in their place. An event with no files has neither field. */
export function nameProofs(event: EventPatchBody, storedIds: string[]): void {
  const ids = [...new Set([...(event.proofs_id ?? []), ...storedIds])];
  delete event.proofs;
  if (ids.length > 0) event.proofs_id = ids;
  else delete event.proofs_id;
}
