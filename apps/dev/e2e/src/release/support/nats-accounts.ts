import { nkeys } from 'nats';

type KeyPair = ReturnType<typeof nkeys.createUser>;

/** The permissions that docs/running/deploy.md asks for, and no more. */
const PERMISSIONS = {
  pub: { allow: ['assent.>', 'event.*', 'user.*', '$JS.API.>', '_INBOX.>'] },
  sub: { allow: ['assent.>', '_INBOX.>'] },
};
const UNLIMITED = { subs: -1, data: -1, payload: -1 };

/** A claim about `subject`, in the JWT dialect that NATS's `nsc` writes. */
function claim(issuer: KeyPair, subject: KeyPair, type: string, details: object = {}): string {
  const body = {
    iat: Math.floor(Date.now() / 1000),
    iss: issuer.getPublicKey(),
    sub: subject.getPublicKey(),
    name: type,
    nats: { type, version: 2, ...details },
  };
  const signed = [{ typ: 'JWT', alg: 'ed25519-nkey' }, body]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${signed}.${Buffer.from(issuer.sign(new TextEncoder().encode(signed))).toString('base64url')}`;
}

/** An operator with one JetStream account: the servers' configuration, and the content of a user's credentials file. */
export function natsAccounts(): { config: object; credentials: string } {
  const operator = nkeys.createOperator();
  const [system, account] = [nkeys.createAccount(), nkeys.createAccount()];
  const user = nkeys.createUser();
  const limits = { ...UNLIMITED, conn: -1, mem_storage: -1, disk_storage: -1, streams: -1, consumer: -1 };
  const block = (title: string, text: string): string =>
    `-----BEGIN ${title}-----\n${text}\n------END ${title}------\n`;

  return {
    config: {
      authorization: undefined,
      operator: claim(operator, operator, 'operator'),
      system_account: system.getPublicKey(),
      resolver: 'MEMORY',
      resolver_preload: {
        [system.getPublicKey()]: claim(operator, system, 'account'),
        [account.getPublicKey()]: claim(operator, account, 'account', { limits }),
      },
    },
    credentials: [
      block('NATS USER JWT', claim(account, user, 'user', { ...UNLIMITED, ...PERMISSIONS })),
      block('USER NKEY SEED', Buffer.from(user.getSeed()).toString()),
    ].join('\n'),
  };
}
