import { invalidField } from '@assent/errors';
import { type EventPatchBody, nameProofs } from '@assent/event-schema';
import { Flag, Id, type JsonRecord, Shape, Text, WholeNumber, parse } from '@assent/validation';
import type { Transfer } from '../../transfer/transfer';

@Shape<ProofLine>({ check: ({ file, lost }) => (file === undefined && !lost ? { file: 'is required' } : undefined) })
class ProofLine {
  @Id()
  id!: string;

  @WholeNumber({ optional: true })
  size?: number;

  @Text({ optional: true, maxLength: Infinity })
  file?: string;

  @Flag({ optional: true })
  lost?: boolean;
}

export function isProofLine(json: JsonRecord): boolean {
  return 'proof' in json && Object.keys(json).length === 1;
}

/** Stores the files that the lines of an import bring. */
export class ProofImport {
  readonly counts = { stored: 0, present: 0 };

  /** `onMismatch` is told the line of each file whose content does not fit its type. */
  constructor(
    private readonly transfer: Transfer,
    private readonly onMismatch: (line: number) => void,
  ) {}

  /** `value` is the `proof` of a line that holds a file alone. */
  async storeLine(value: unknown, line: number): Promise<void> {
    const { id, size, file } = parse(ProofLine, value, { at: 'proof' });
    if (file === undefined && this.transfer.mode.dryRun) return void this.counts.stored++;
    if (file === undefined) return this.transfer.proofs.importLost(id);
    if (size !== undefined && size !== Buffer.from(file.slice(file.indexOf(',') + 1), 'base64').length)
      throw invalidField('proof.size', 'is not the size of the file, which may have been cut off');
    await this.store(file, 'proof.file', line, id);
  }

  /** Leaves the event with the IDs of its files. */
  async storeFilesOf(event: EventPatchBody, line: number): Promise<void> {
    const ids: string[] = [];
    for (const [index, uri] of (event.proofs ?? []).entries())
      ids.push(await this.store(uri, `proofs[${index}]`, line));
    nameProofs(event, ids);
  }

  private async store(uri: string, field: string, line: number, givenId?: string): Promise<string> {
    const { id, isNew, isMismatched } = await this.transfer.proofs.import(uri, field, givenId);
    this.counts[isNew ? 'stored' : 'present']++;
    if (isMismatched) this.onMismatch(line);
    return id;
  }
}
