import { SetupError } from '@assent/errors';
import { KeyRing } from '@assent/keys';
import type { Environment } from '@assent/settings';
import type { FastifyRequest } from 'fastify';
import ipaddr from 'ipaddr.js';

function headerName(environment: Environment, setting: string): string | undefined {
  const name = environment.optional(setting)?.toLowerCase();
  if (name && !/^[\w-]+$/.test(name)) throw new SetupError(`${setting} must be a header's name, such as CF-IPCountry.`);
  return name;
}

export class GatewaySettings {
  readonly host: string;
  readonly port: number;
  /** The base of the links that are created. Unset: the address that the request for the link came to. */
  readonly publicUrl?: string;
  /** Whose `X-Forwarded-*` headers are believed. */
  readonly trustedProxies: string[];
  readonly signingKeys: KeyRing;
  /** Requests per window. 0 switches a limit off. */
  readonly rateLimits: Record<'login' | 'management' | 'device', number>;
  /** Where a proxy puts the visitor's place. No other header is believed. */
  readonly countryHeader?: string;
  readonly regionHeader?: string;
  /** How often an organization's forms may be sent: by one client in 10 minutes, and by all in an hour. */
  readonly formLimits: Record<'client' | 'organization', number>;

  constructor(environment: Environment) {
    this.host = environment.optional('ASSENT_HOST') ?? '127.0.0.1';
    this.port = environment.integer('ASSENT_PORT', 3000, 0, 65_535);
    this.publicUrl = environment.httpUrl('ASSENT_PUBLIC_URL')?.replace(/\/+$/, '');
    this.signingKeys = KeyRing.read(environment, 'ASSENT_SIGNING_KEYS');
    this.rateLimits = {
      login: environment.integer('ASSENT_RATE_LIMIT_LOGIN', 100, 0),
      management: environment.integer('ASSENT_RATE_LIMIT_MANAGEMENT', 100, 0),
      device: environment.integer('ASSENT_RATE_LIMIT_DEVICE', 1500, 0),
    };
    this.formLimits = {
      client: environment.integer('ASSENT_RATE_LIMIT_FORM_CLIENT', 60, 0),
      organization: environment.integer('ASSENT_RATE_LIMIT_FORM_ORGANIZATION', 10_000, 0),
    };

    this.countryHeader = headerName(environment, 'ASSENT_COUNTRY_HEADER');
    this.regionHeader = headerName(environment, 'ASSENT_REGION_HEADER');
    if (this.regionHeader && !this.countryHeader)
      throw new SetupError('ASSENT_REGION_HEADER needs ASSENT_COUNTRY_HEADER.');

    this.trustedProxies = environment.list('ASSENT_TRUSTED_PROXIES');
    const wrong = this.trustedProxies.find((proxy) => !ipaddr.isValid(proxy) && !ipaddr.isValidCIDR(proxy));
    if (wrong)
      throw new SetupError(`ASSENT_TRUSTED_PROXIES must list addresses or ranges such as 10.0.0.0/8, not "${wrong}".`);
  }

  /** Only for a request with an API key's token: anyone else could send any `Host`. */
  baseUrlOf({ protocol, host }: FastifyRequest): string {
    return this.publicUrl ?? `${protocol}://${host}`;
  }
}
