import { requireTenths } from './dates';
import { DCSError } from './error';
import { BIT_FIELD, EncodingAlgorithm, RANGES_FIBONACCI, RANGES_U16 } from './format';
import { optionalObject, requireArray, requireNumber, requireObject, required } from './input';
import { ALL_SELECTORS, pack } from './pack';
import { planSection, type SectionPlan } from './section-plan';
import type { EncodeDCSOptions, SectionKey, UserStatus } from './types';
import { requireUuid } from './uuid';

function selectorOf(variant: unknown, key: SectionKey): number {
  if (variant === EncodingAlgorithm.BIT_FIELD_2_BITS) return BIT_FIELD;
  if (variant === EncodingAlgorithm.RANGES_U16) return RANGES_U16;
  if (variant === EncodingAlgorithm.RANGES_FIBONACCI) return RANGES_FIBONACCI;
  throw new DCSError('unknown-variant', `Expected a variant among ${Object.values(EncodingAlgorithm).join(', ')}`, key);
}

function allowedSelectors(version: number, key: SectionKey, override: unknown): readonly number[] {
  const variants = optionalObject(override, 'options')?.variants;
  if (variants == null) return version === 1 && key === 'purposes_optin' ? [BIT_FIELD] : ALL_SELECTORS;

  // Every entry costs a pass over the section, so repeats must not count.
  const selectors = new Set<number>();
  for (const variant of requireArray(variants, 'options')) selectors.add(selectorOf(variant, key));
  if (!selectors.size) throw new DCSError('no-variants', 'Expected at least one variant', key);
  return [...selectors];
}

function planSections(version: number, status: Record<string, unknown>, options: unknown): SectionPlan[] {
  const overrides = optionalObject(optionalObject(options, 'options')?.schemaOverrides, 'options');
  const fields = optionalObject(overrides?.fields, 'options');
  const plan = (key: SectionKey, choices: unknown): SectionPlan =>
    planSection(choices, key, allowedSelectors(version, key, fields?.[key]));

  const purposes = requireObject(status.purposes, 'purposes_optin');
  const vendors = requireObject(status.vendors, 'vendors_optin');
  return [
    plan('purposes_optin', purposes.optin),
    plan('purposes_optout', purposes.optout),
    plan('vendors_optin', vendors.optin),
    plan('vendors_optout', vendors.optout),
  ];
}

/**
 * Writes a user's choices as a consent string of version 1 or 2, without an envelope. No choice is ever lost.
 * The arguments are checked in full and left unchanged, so they may come straight from a request.
 *
 * @throws {DCSError} for any input that the format cannot hold exactly.
 */
export function encodeDCS(version: number, userStatus: UserStatus, options?: EncodeDCSOptions | null): string {
  if (version !== 1 && version !== 2) throw new DCSError('unsupported-version', 'Unsupported DCS version', 'version');
  const status = requireObject(userStatus, 'status');
  const userId = requireUuid(status.userId);
  const created = requireTenths(status.created, 'created');
  const updated = requireTenths(status.updated, 'updated');
  const regulationId =
    version === 1 ? null : requireNumber(required(status.regulationId, 'regulation_id'), 0, 'regulation_id');
  const sync = status.sync == null ? null : requireTenths(status.sync, 'sync');
  return pack(version, [userId, created, updated, regulationId, sync], planSections(version, status, options));
}
