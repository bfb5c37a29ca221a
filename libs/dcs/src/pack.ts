import { BitWriter } from './bit-writer';
import { DATE_BITS, writeDate } from './dates';
import { BIT_FIELD, NUMBER_BITS, RANGES_FIBONACCI, RANGES_U16, VERSION_BITS } from './format';
import { planSection, writeSection, type SectionPlan } from './section-plan';
import type { DecodedStatus, SectionKey } from './types';
import { UUID_BITS, writeUuid } from './uuid';

export const ALL_SELECTORS = [BIT_FIELD, RANGES_U16, RANGES_FIBONACCI];

/** Dates are in tenths of a second. A field that is not written is null. */
type Header = [userId: string, created: number, updated: number, regulationId: number | null, sync: number | null];

/** Writes values that are known to fit. */
export function pack(
  version: number,
  [userId, created, updated, regulationId, sync]: Header,
  sections: SectionPlan[],
): string {
  let bits = VERSION_BITS + UUID_BITS + 2 * DATE_BITS + 1;
  if (regulationId !== null) bits += NUMBER_BITS;
  if (sync !== null) bits += DATE_BITS;
  for (const section of sections) bits += section.bits;

  const writer = new BitWriter(bits);
  writer.write(version, VERSION_BITS);
  writeUuid(writer, userId);
  writeDate(writer, created);
  writeDate(writer, updated);
  if (regulationId !== null) writer.write(regulationId, NUMBER_BITS);
  writer.write(sync === null ? 0 : 1, 1);
  if (sync !== null) writeDate(writer, sync);
  for (const section of sections) writeSection(writer, section);
  return writer.finish();
}

const SECTION_KEYS: SectionKey[] = ['purposes_optin', 'purposes_optout', 'vendors_optin', 'vendors_optout'];

/**
 * Writes a status of the decoder's shape as version 2, for browser bundles that keep their own state. It checks the
 * choices but trusts the UUID, the dates and the regulation number, and so is 0.7 kB lighter than `encodeDCS`.
 */
export function reencodeDCS(status: DecodedStatus): string {
  const tenths = (date: string): number => Math.round(Date.parse(date) / 100);
  const { user_id, created, updated, regulation_id = 0, sync } = status;
  return pack(
    2,
    [user_id, tenths(created), tenths(updated), regulation_id, sync ? tenths(sync) : null],
    SECTION_KEYS.map((key) => planSection(status[key], key, ALL_SELECTORS)),
  );
}
