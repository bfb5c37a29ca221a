import { readBitField } from './bit-field';
import { BitReader } from './bit-reader';
import { readDate } from './dates';
import { DCSError } from './error';
import { BIT_FIELD, NUMBER_BITS, SELECTOR_BITS, VERSION_BITS } from './format';
import { requireText } from './input';
import { readRanges } from './ranges';
import type {
  Choices,
  DCSVersion,
  DecodeDCSOptions,
  DecodedStatus,
  EncoderName,
  LogEntry,
  SectionKey,
  UserStatus,
} from './types';
import { readUuid } from './uuid';

const ENCODER_BY_SELECTOR: readonly EncoderName[] = ['bitField2Bits', 'rangesU16', 'rangesFibonacci'];

/**
 * The version that a string's first character names. The rest is not looked at.
 *
 * @throws {DCSError} unless it is 1 or 2.
 */
export function versionOf(consentString: string): DCSVersion {
  const first = requireText(consentString)[0];
  if (first === 'B') return 1;
  if (first === 'C') return 2;
  throw new DCSError('unsupported-version', 'Unsupported DCS version', 'version', 0);
}

function log(entries: LogEntry[] | undefined, reader: BitReader, usedEncoder?: EncoderName): void {
  entries?.push({ key: reader.field, offset: reader.fieldOffset, usedEncoder });
}

function readSection(reader: BitReader, key: SectionKey, entries: LogEntry[] | undefined): Choices {
  reader.begin(key);
  const selector = reader.read(SELECTOR_BITS);
  const encoder = ENCODER_BY_SELECTOR[selector] ?? reader.fail('invalid-selector', 'Unknown section encoding');
  const choices = selector === BIT_FIELD ? readBitField(reader) : readRanges(reader, selector);
  log(entries, reader, encoder);
  return choices;
}

/**
 * Reads a consent string that has no envelope; `decodeCookie` takes a whole stored value.
 * It is safe on untrusted text: the time is linear in its length, and a section yields at most 65,535 IDs.
 *
 * @throws {DCSError} with the field and the bit at which that field starts.
 */
export function decodeDCS(consentString: string, options?: DecodeDCSOptions | null): DecodedStatus {
  const version = versionOf(consentString);
  const reader = new BitReader(consentString);
  const entries = options?.logs?.enabled ? (options.logs.entries ??= []) : undefined;
  const status = {} as DecodedStatus;

  reader.read(VERSION_BITS);
  log(entries, reader, 'u6');

  reader.begin('user_id');
  status.user_id = readUuid(reader);
  log(entries, reader, 'UUID');

  reader.begin('created');
  status.created = readDate(reader);
  log(entries, reader, 'date');

  reader.begin('updated');
  status.updated = readDate(reader);
  log(entries, reader, 'date');

  if (version === 2) {
    reader.begin('regulation_id');
    status.regulation_id = reader.read(NUMBER_BITS);
    log(entries, reader, 'u16');
  }

  reader.begin('sync');
  if (reader.read(1)) status.sync = readDate(reader);
  log(entries, reader, status.sync ? 'date' : undefined);

  status.purposes_optin = readSection(reader, 'purposes_optin', entries);
  status.purposes_optout = readSection(reader, 'purposes_optout', entries);
  status.vendors_optin = readSection(reader, 'vendors_optin', entries);
  status.vendors_optout = readSection(reader, 'vendors_optout', entries);
  return status;
}

/** Turns what `decodeDCS` returns into what `encodeDCS` takes. The two share their lists of IDs. */
export function toUserStatus(decoded: DecodedStatus): UserStatus {
  return {
    userId: decoded.user_id,
    created: decoded.created,
    updated: decoded.updated,
    regulationId: decoded.regulation_id,
    sync: decoded.sync,
    purposes: { optin: decoded.purposes_optin, optout: decoded.purposes_optout },
    vendors: { optin: decoded.vendors_optin, optout: decoded.vendors_optout },
  };
}
