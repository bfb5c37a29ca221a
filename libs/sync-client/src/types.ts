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

export interface Config {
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
  user?: User | null;
  sync?: SyncOptions;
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
}

export interface SyncClient {
  /** Resolves when the notice can be decided on: at once, or with `delayNotice` after the first sync. */
  ready: Promise<void>;
  /** Gives a function that removes the listener. */
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void;
  getStatus(): Status;
  /** Whether a configured purpose or vendor still lacks a choice. */
  shouldShowNotice(): boolean;
  /**
   * Applies and records what the person just chose; pass nothing else. Resolves once sending was tried.
   *
   * @throws {TypeError} for an ID that is not configured, or a value that is no boolean.
   */
  setChoices(choices: Choices): Promise<void>;
  /** Logs a user in, and resolves after their sync. The choices of a different user before them are dropped. */
  setUser(user: User): Promise<void>;
  /** Logs out. The choices stay, and the device gets a new ID. */
  clearUser(): void;
  /** Forgets this device's choices, so that the person is asked again. What the server holds stays. */
  reset(): void;
  getPurposeNumericId(id: string): number | undefined;
  getPurposeByNumericId(numericId: number): string | undefined;
  getVendorNumericId(id: string): number | undefined;
  getVendorByNumericId(numericId: number): string | undefined;
}
