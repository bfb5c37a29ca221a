import type { ProvedEntry, Receipt } from '@assent/contracts';
import { canonicalJson, isRecord } from '@assent/validation';
import { hashOf } from '../catalogue/versions.rules';
import { NotProved, type TreeHead, Verifier, fromBase64 } from '../log/checkpoint.rules';
import { type LoggedEntry, commitmentOf } from '../history/journal.rules';
import { leafHash, provesInclusion } from '../log/merkle.rules';
import { type IndexedEntry, readHistory } from './receipt-choices.rules';

export const RECEIPT_SCHEMA = 'assent-receipt/1';

/** Its second line is no number, so the signature can never pass for that of a checkpoint. */
export function signedTextOf(receipt: Omit<Receipt, 'signature'>): string {
  return `${RECEIPT_SCHEMA}\n${canonicalJson({ ...receipt, signature: undefined })}\n`;
}

export function provedEntry({ index, entry, salt, inclusion_proof }: ProvedEntry, tree: TreeHead): IndexedEntry {
  const leaf = { index, hash: leafHash(commitmentOf(fromBase64(salt), entry)) };
  if (fromBase64(salt).length !== 32 || !provesInclusion(leaf, inclusion_proof.map(fromBase64), tree))
    throw new NotProved(`Entry ${index} is not in the log as it stands here.`);
  return { index, entry: JSON.parse(entry) as LoggedEntry };
}

/**
 * Throws `NotProved` unless the key signed the file as it is. The signature is not taken on trust: the person, their
 * choices and the wording must also follow from entries that are in the log.
 */
export function verifyReceipt(
  given: unknown,
  verifierKey: string,
): { receipt: Receipt; tree: TreeHead; entries: LoggedEntry[] } {
  const verifier = Verifier.parse(verifierKey);
  if (!isRecord(given) || given.schema_version !== RECEIPT_SCHEMA || typeof given.checkpoint !== 'string')
    throw new NotProved(`The file is not a receipt of the form ${RECEIPT_SCHEMA}.`);
  const receipt = given as unknown as Receipt;
  const tree = verifier.openCheckpoint(receipt.checkpoint);
  if (!verifier.hasSigned(signedTextOf(receipt), fromBase64(receipt.signature)))
    throw new NotProved('The receipt has been changed since it was signed.');

  const history = receipt.entries.map((entry) => provedEntry(entry, tree));
  const { person, choices } = readHistory(() => history, receipt.purpose_ids);
  if (canonicalJson(person) !== canonicalJson(receipt.user)) throw new NotProved('The entries are of another person.');
  const shown = receipt.choices.map(({ expires_at, expired, ...choice }) => choice);
  if (canonicalJson(shown) !== canonicalJson(choices)) throw new NotProved('The entries give other choices.');

  const named = new Set(history.flatMap(({ entry }) => entry.wording ?? []).map(({ hash }) => hash));
  const altered = receipt.wording.find((version) => hashOf(version) !== version.hash || !named.has(version.hash));
  if (altered) throw new NotProved(`The wording of ${altered.purpose_id} is not the one that was logged.`);
  return { receipt, tree, entries: history.map(({ entry }) => entry) };
}
