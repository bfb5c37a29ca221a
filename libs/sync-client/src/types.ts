/** `_li` is legitimate interest, where `false` is an objection. */
export type Group = 'purposes' | 'purposes_li' | 'vendors' | 'vendors_li';

/** By purpose or vendor ID: `{ purposes: { analytics: true, ads: false } }`. What is left out has no choice. */
export type Choices = Partial<Record<Group, Record<string, boolean>>>;

export interface Status extends Required<Choices> {
  /** This device's ID. It changes when the user does. */
  userId: string;
}

/** Who is logged in. Your server computes the digest; neither it nor the ID is stored in the browser. */
export interface User {
  organizationUserId: string;
  organizationUserIdAuthAlgorithm?: string;
  organizationUserIdAuthSid?: string;
  organizationUserIdAuthDigest?: string;
  organizationUserIdAuthSalt?: string;
  /** Unix time in seconds. */
  organizationUserIdExp?: number;
}

/** The same, in the form of Didomi's mobile SDKs. */
export interface UserAuth {
  id: string;
  algorithm?: string;
  secretId?: string;
  digest?: string;
  salt?: string | null;
  /** Unix time in seconds. */
  expiration?: number | null;
}

/** An ID alone works only where the organization sets `allow_unauthenticated_sync`. */
export type AnyUser = User | UserAuth | string;

/** How long choices last. A status that is older is dropped whole, and the person is asked again. Default: for ever. */
export interface Lifetime {
  /** In seconds since the person last chose. */
  consentDuration?: number;
  /** The same, for a status that grants nothing. */
  deniedConsentDuration?: number;
  /** An ISO 8601 date. It takes effect once it has passed. */
  ignoreConsentBefore?: string | Date;
}

export type GoogleSignal =
  | 'ad_storage'
  | 'ad_user_data'
  | 'ad_personalization'
  | 'analytics_storage'
  | 'functionality_storage'
  | 'personalization_storage'
  | 'security_storage';

export interface SyncOptions {
  /** Load the user's stored choices. Choices made here are recorded either way. Default: false. */
  enabled?: boolean;
  /** Seconds between syncs. Default: 86,400. Anything under 21,600 counts as that. */
  frequency?: number;
  /** Milliseconds after which the local choices stand. Default: 3,000. */
  timeout?: number;
  /** Hold the notice back while a sync is under way. Default: false. */
  delayNotice?: boolean;
}

/** The words that a page shows for a purpose, as the catalogue numbers them. */
export interface Wording {
  version: number;
  language?: string;
  /** A grant under an earlier version has lapsed. */
  validFrom?: number;
  /** A grant lapses after so many seconds. */
  lifetime?: number;
}

export interface Config extends Lifetime {
  /** Where Assent is reached, such as `https://consent.example.com`. */
  apiPath: string;
  /** The organization's public key. */
  key: string;
  /** The numeric ID of each purpose that the site asks about, from `/v1/metadata/numeric-purposes`. */
  purposes?: Record<string, number>;
  /** The same for vendors, from `/v1/metadata/numeric-partners`. */
  vendors?: Record<string, number>;
  /** Default: `gdpr`. */
  regulation?: string;
  /** The number that the consent string carries for the regulation. Default: 0. */
  regulationId?: number;
  /** Default: that of `window.didomiConfig`. `null` is nobody. */
  user?: AnyUser | null;
  /** Each option's default is that of `window.didomiConfig.sync`. */
  sync?: SyncOptions;
  /** Shares the choices among subdomains, as in `example.com`. Default: this host alone. */
  cookieDomain?: string;
  /** The purposes that a browser's Global Privacy Control refuses. */
  gpc?: string[] | { purposes: string[] };
  /** The signals of Google Consent Mode that each purpose stands for. A signal needs all of its purposes. */
  googleConsentMode?: Record<string, GoogleSignal | GoogleSignal[]>;
  /** By purpose. Each choice records it. */
  wording?: Record<string, Wording>;
  /** With `restore`, whoever is not logged in has the device's own choices, and never an account's. Default: `keep`. */
  onLogout?: 'keep' | 'restore';
  /** Which wins at a login, where a logged-out choice and the account's differ. Default: `latest`. */
  onConflict?: 'latest' | 'refusal';
}

export interface SyncReadyEvent {
  organizationUserId: string;
  /** Whether choices made elsewhere changed this device's status. */
  statusApplied: boolean;
  /** Why the sync failed, if it did. The next page load tries again. */
  error?: string;
  /** Reports that the person was told of the applied status. True if it sent the report, which it does once. */
  syncAcknowledged(): boolean;
}

export interface Events {
  syncReady: SyncReadyEvent;
  consentChanged: Status;
  /** Under `onConflict: 'refusal'`: logged-out choices have reached the account. */
  choicesJoined: { conflict: boolean };
}

export interface SyncClient {
  /** Resolves when the notice can be decided on: at once, or with `delayNotice` after the first sync. */
  ready: Promise<void>;
  /** Gives a function that removes the listener. */
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void;
  getStatus(): Status;
  /** When the status was first stored, and last changed. */
  getDates(): { created: string; updated: string };
  /** False also after another tab has logged out. */
  isLoggedIn(): boolean;
  /** Whether a configured purpose or vendor still lacks a choice. */
  shouldShowNotice(): boolean;
  /**
   * Applies and records what the person just chose; pass nothing else. Resolves once sending was tried.
   *
   * @throws {TypeError} for an ID that is not configured, or a value that is no boolean.
   */
  setChoices(choices: Choices): Promise<void>;
  /** Logs a user in, and resolves after their sync. The choices of a different user before them are dropped. `null` logs out. */
  setUser(user: AnyUser | null): Promise<void>;
  /** The same as `setUser` with these fields. */
  setUserWithHashAuth(
    id: string,
    algorithm: string,
    secretId: string,
    digest: string,
    salt?: string | null,
    expiration?: number | null,
  ): Promise<void>;
  /** Logs out, in every tab. `onLogout` says which choices the device then has. */
  clearUser(): void;
  /** Forgets this device's choices, so that the person is asked again. What the server holds stays. */
  reset(): void;
  /** Stops listening to other tabs and to the network, before another client takes this one's place. */
  close(): void;
  getPurposeNumericId(id: string): number | undefined;
  getPurposeByNumericId(numericId: number): string | undefined;
  getVendorNumericId(id: string): number | undefined;
  getVendorByNumericId(numericId: number): string | undefined;
}
