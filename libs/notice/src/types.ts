import type { Config, Wording } from '@assent/sync-client';

interface Item {
  id: string;
  number: number;
  /** Its other IDs, which a page's tags may use. */
  aliases: string[];
  name: string;
}

export interface Purpose extends Item {
  /** Missing from a view that is abridged. */
  details?: string;
  essential: boolean;
  wording: Wording;
}

export interface Vendor extends Item {
  purposes: string[];
  website?: string;
}

/** All that the script needs, for one reader in one place. Cached scripts read it too, so it may only gain fields. */
export interface View {
  regulation: string;
  language: string;
  texts: Record<string, string>;
  purposes: Purpose[];
  vendors: Vendor[];
  /** What Global Privacy Control refuses. Under `cpra`, also what an opt-out does. */
  gpc: string[];
  position: string;
  colors: { brand: string; onBrand: string; ink: string };
  logo?: string;
  privacyPolicy?: string;
  reopenButton: boolean;
  /** How to ask for the view in full, if it lacks long texts that only the dialog shows. */
  full?: string;
  googleConsentMode: Config['googleConsentMode'];
  client: Pick<Config, 'consentDuration' | 'deniedConsentDuration' | 'onLogout' | 'onConflict'>;
}

export type Kind = 'purposes' | 'vendors';

/** By ID. `undefined` is no choice. */
export type Answers = Record<string, boolean | undefined>;

export type Decision = Record<Kind, Record<string, boolean>>;

/** What the script reads of a page that was written for Didomi. The browser client reads the rest. */
export interface DidomiConfig {
  user?: Config['user'];
  sync?: Config['sync'];
  app?: Pick<Config, 'consentDuration' | 'deniedConsentDuration'>;
  cookies?: { local?: { customDomain?: string } };
  languages?: { enabled?: string[]; default?: string };
  notice?: { enable?: boolean };
  tagManager?: { dataLayerName?: string };
}
