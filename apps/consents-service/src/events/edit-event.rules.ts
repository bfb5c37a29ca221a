import {
  type ConsentEvent,
  type Consents,
  type EventPatch,
  type Purpose,
  type Vendors,
  assertFixedFieldsKept,
} from '@assent/event-schema';

/** `null` replaces what was there and stays, because in an event it means "clear this". */
function mergeKeys<T extends object>(base: T | null | undefined, patch: T | null | undefined): T | null | undefined {
  return patch ? { ...base, ...patch } : patch === undefined ? base : null;
}

function mergeItems(base: Purpose[] | undefined, patch: Purpose[] | undefined): Purpose[] | undefined {
  if (!patch) return base;
  const byId = new Map<string, Purpose>();
  for (const item of [...(base ?? []), ...patch]) {
    const old = byId.get(item.id);
    const metadata = mergeKeys(old?.metadata, item.metadata);
    byId.set(item.id, { ...old, ...item, metadata, values: mergeKeys(old?.values, item.values) });
  }
  return [...byId.values()];
}

function mergeVendors(base: Vendors = {}, patch: Vendors): Vendors {
  const merge = (list: keyof Vendors, opposite: keyof Vendors): string[] | undefined => {
    const moved = new Set(patch[opposite]);
    const ids = [...new Set([...(base[list] ?? []), ...(patch[list] ?? [])])].filter((id) => !moved.has(id));
    return (base[list] ?? patch[list]) && ids;
  };
  return {
    enabled: merge('enabled', 'disabled'),
    disabled: merge('disabled', 'enabled'),
    enabled_li: merge('enabled_li', 'disabled_li'),
    disabled_li: merge('disabled_li', 'enabled_li'),
  };
}

function mergeConsents(base: Consents, patch: Consents = {}): Consents {
  return {
    ...base,
    ...patch,
    purposes: mergeItems(base.purposes, patch.purposes),
    channels: mergeItems(base.channels, patch.channels),
    vendors: patch.vendors ? mergeVendors(base.vendors, patch.vendors) : base.vendors,
  };
}

/** Merges a patch into an event by the rules that merge an event into a status. */
export function editEvent(event: ConsentEvent, patch: EventPatch): ConsentEvent {
  assertFixedFieldsKept(event, patch);

  const userMetadata = mergeKeys(event.user.metadata, patch.user?.metadata) ?? undefined;
  return {
    ...event,
    ...patch,
    organization_id: event.organization_id,
    updated_at: event.updated_at,
    confirmed_at: event.confirmed_at,
    refusals_effective_at: event.refusals_effective_at,
    user: { ...event.user, ...patch.user, metadata: userMetadata },
    consents: mergeConsents(event.consents, patch.consents),
    metadata: { ...event.metadata, ...patch.metadata },
    proofs_id: patch.proofs_id ? [...new Set([...(event.proofs_id ?? []), ...patch.proofs_id])] : event.proofs_id,
  };
}
