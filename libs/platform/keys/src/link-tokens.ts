import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { LinkAction } from '@assent/contracts';
import type { JsonRecord } from '@assent/validation';
import type { KeyRing } from './key-ring';
import { Tokens, type VerifiedToken } from './tokens';
import { Vault } from './vault';

export interface LinkContent {
  organizationId: string;
  organizationUserId: string;
  action: LinkAction;
  /** For the preference page, it holds at most a `regulation` and `purposes_id`. */
  event: JsonRecord;
  redirectUrl: string | null;
  confirm: boolean;
  issuedAtMs: number;
  language?: string;
  brandId?: string;
}

/** Links are in people's mailboxes for years: add to the end of this, and never reorder it. */
type Packed = [string, string, LinkAction, JsonRecord, string | null, boolean, number?, (string | null)?, string?];

const OWNER = 'link';

/** A JWT signed with HS256. What follows the signature is a full stop, a bracket or tracking that mail added. */
const TOKEN = /^[\w-]+\.[\w-]+\.[\w-]{43}/;

/** Without the breaks of a wrapped line, and with the characters that needed no encoding put back. */
export function unmangled(token: string): string {
  return token.replace(/%(20|0A|0D|09)/gi, '').replace(/%(2D|2E|5F)/gi, decodeURIComponent);
}

/** A JWT whose one claim is the link's content, compressed and encrypted, since URLs are logged and forwarded. */
export class LinkTokens {
  private readonly tokens: Tokens<{ d: string; iat?: number }>;
  private readonly vault: Vault;

  constructor(signingKeys: KeyRing) {
    this.tokens = new Tokens(signingKeys, 'link');
    this.vault = new Vault(signingKeys, 'links');
  }

  write(content: LinkContent, lifetimeSeconds: number): { token: string; expiresAt: number } {
    const { organizationId, organizationUserId, action, event, redirectUrl, confirm, issuedAtMs } = content;
    const packed: Packed = [organizationId, organizationUserId, action, event, redirectUrl, confirm, issuedAtMs];
    if (content.language || content.brandId) packed.push(content.language ?? null);
    if (content.brandId) packed.push(content.brandId);
    return this.tokens.sign({ d: this.vault.seal(deflateRawSync(JSON.stringify(packed)), OWNER) }, lifetimeSeconds);
  }

  /** Gives `undefined` for a forged or damaged token. An expired one is still read. */
  read(text: string): VerifiedToken<LinkContent> | undefined {
    const verified = this.tokens.verify(TOKEN.exec(unmangled(text))?.[0] ?? '');
    if (!verified) return undefined;

    const json = inflateRawSync(this.vault.open(verified.claims.d, OWNER), { chunkSize: 1024 }).toString();
    const [organizationId, organizationUserId, action, event, redirectUrl, confirm, exactMs, language, brandId] =
      JSON.parse(json) as Packed;
    // Older links have only the JWT's whole seconds. That is a little early, which errs towards showing the button.
    const issuedAtMs = exactMs ?? (verified.claims.iat ?? 0) * 1000;
    return {
      ...verified,
      claims: {
        organizationId,
        organizationUserId,
        action,
        event,
        redirectUrl,
        confirm,
        issuedAtMs,
        language: language ?? undefined,
        brandId,
      },
    };
  }
}
