import type { Credentials } from '@assent/contracts';

export interface Login {
  key: string;
  secret: string;
}

/** Reads the credentials.json that `assent start` writes. Any other text gives nothing. */
export function readCredentials(text: string): Login | undefined {
  try {
    // `trim` also takes off the byte-order mark that some editors add.
    const { api_key: key, api_secret: secret } = JSON.parse(text.trim()) as Partial<Credentials>;
    return typeof key === 'string' && typeof secret === 'string' ? { key, secret } : undefined;
  } catch {
    return undefined;
  }
}
