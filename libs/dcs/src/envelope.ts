// A stored value is `core.deviceId.organizationUserId~signature`, where all but the core is optional.
import { DCSError } from './error';
import { requireArray, requireObject, requireText } from './input';

export interface Envelope {
  /** The consent string itself. */
  core: string;
  /** Every slot as found, empty ones too: the device ID, the organization's user ID, then any further ones. */
  slots: string[];
  /** The first slot, or null when it is absent or empty. */
  deviceId: string | null;
  /** The second slot, or null when it is absent or empty. It may be personal data. */
  organizationUserId: string | null;
  signature: string | null;
  /** Didomi does not publish its algorithm, so a signature can be carried but never checked. */
  signatureStatus: 'absent' | 'unverified';
}

export interface EnvelopeParts {
  core: string;
  slots?: readonly string[];
  /** Replaces the first slot. Null empties it. */
  deviceId?: string | null;
  /** Replaces the second slot. Null empties it. */
  organizationUserId?: string | null;
  /** Written as given. Leave it out after changing anything else, because it will no longer match. */
  signature?: string | null;
}

/** Splits a stored value without decoding any part of it. `formatEnvelope` gives back the same text. */
export function parseEnvelope(value: string): Envelope {
  const tilde = requireText(value).indexOf('~');
  const signed = tilde >= 0;
  const parts = (signed ? value.slice(0, tilde) : value).split('.');
  return {
    core: parts[0]!,
    slots: parts.slice(1),
    deviceId: parts[1] || null,
    organizationUserId: parts[2] || null,
    signature: signed ? value.slice(tilde + 1) : null,
    signatureStatus: signed ? 'unverified' : 'absent',
  };
}

function replacePart(parts: unknown[], index: number, value: unknown): void {
  if (value === undefined || (index >= parts.length && (value === null || value === ''))) return;
  while (parts.length < index) parts.push('');
  parts[index] = value ?? '';
}

/**
 * Joins a consent string and what travels with it.
 *
 * @throws {DCSError} when the core or a slot holds `.` or `~`, which the format has no way to escape.
 */
export function formatEnvelope(envelope: EnvelopeParts): string {
  const { core, slots, deviceId, organizationUserId, signature } = requireObject(envelope, 'envelope');
  const parts = [core, ...requireArray(slots ?? [], 'envelope')];
  replacePart(parts, 1, deviceId);
  replacePart(parts, 2, organizationUserId);
  if (parts.some((part) => typeof part !== 'string' || /[.~]/.test(part))) {
    throw new DCSError('invalid-envelope', 'The core and the slots must be text without "." or "~"', 'envelope');
  }

  if (signature == null) return parts.join('.');
  if (typeof signature !== 'string') throw new DCSError('invalid-envelope', 'The signature must be text', 'envelope');
  return `${parts.join('.')}~${signature}`;
}
