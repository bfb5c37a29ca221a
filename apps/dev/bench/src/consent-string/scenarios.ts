import type { Choices, UserStatus } from '@assent/dcs';

export interface Scenario {
  vendors: number;
  highestVendorId: number;
}

export const SCENARIOS: Scenario[] = [
  { vendors: 20, highestVendorId: 20 },
  { vendors: 20, highestVendorId: 1500 },
  { vendors: 800, highestVendorId: 1500 },
  { vendors: 800, highestVendorId: 65_535 },
];

const PURPOSE_IDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const SHARE_ENABLED = 0.8;
/** With a single input, the processor would learn every branch by heart. */
const USERS = 16;

/** One user's consent to purposes and vendors. Neither codec is given choices under legitimate interest. */
export interface Sample {
  purposes: Choices;
  vendors: Choices;
  created: Date;
  updated: Date;
}

/** The Lehmer generator, so that every run measures the same choices. */
function seededRandom(): () => number {
  let state = 20_240_101;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Users of one site: they are asked about the same vendors and answer differently. */
export function createSamples({ vendors, highestVendorId }: Scenario): Sample[] {
  const random = seededRandom();
  const drawn = new Set<number>();
  while (drawn.size < vendors) drawn.add(1 + Math.floor(random() * highestVendorId));
  const vendorIds = [...drawn].sort((a, b) => a - b);

  const choose = (ids: number[]): Choices => {
    const choices: Choices = { enabled: [], disabled: [] };
    for (const id of ids) choices[random() < SHARE_ENABLED ? 'enabled' : 'disabled'].push(id);
    return choices;
  };
  return Array.from({ length: USERS }, (_, user) => ({
    purposes: choose(PURPOSE_IDS),
    vendors: choose(vendorIds),
    created: new Date(Date.UTC(2024, 0, 1 + user, 9, 30)),
    updated: new Date(Date.UTC(2025, 5, 1 + user, 18, 45)),
  }));
}

export function statusOf({ purposes, vendors, created, updated }: Sample): UserStatus {
  return {
    userId: '7c0f5a3e-92d4-4b61-8e57-d1a9c3b2f046',
    created,
    updated,
    regulationId: 1,
    purposes: { optin: purposes, optout: { enabled: [], disabled: [] } },
    vendors: { optin: vendors, optout: { enabled: [], disabled: [] } },
  };
}
