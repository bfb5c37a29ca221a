import { Bus } from '@assent/bus';
import { type RequestContext, SCOPES, type Scope } from '@assent/contracts';
import { Id, OneOf, Shape, Text, WholeNumber } from '@assent/validation';
import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { JsonBody } from '../http/body';
import { Operation } from '../openapi/operation';
import { Access } from './access';
import { ACCESS_LIFETIME_SECONDS, BearerTokens } from './bearer-tokens';
import { Context } from './caller';

class ApiKeyName {
  @OneOf(['api-key'])
  type!: 'api-key';

  @Id()
  key!: string;
}

@Shape({ unknownFields: 'ignore', example: { type: 'api-key', key: '<api_key>', secret: '<api_secret>' } })
class Login extends ApiKeyName {
  @Text()
  secret!: string;
}

@Shape({
  example: {
    type: 'api-key',
    key: '<api_key>',
    access_token: '<token>',
    expires_in: 3600,
    scopes: SCOPES,
    organization_id: 'acme',
  },
})
class Session extends ApiKeyName {
  @Text({ description: 'Valid for one hour, unless its key expires or is revoked.' })
  access_token!: string;

  @WholeNumber({ description: 'In seconds.' })
  expires_in!: number;

  @OneOf(SCOPES, { list: true, description: 'What the key may do.' })
  scopes!: Scope[];

  @Id()
  organization_id!: string;
}

@Controller('v1/sessions')
@Access('anyone', 'login')
@ApiTags('Sessions')
export class SessionsController {
  constructor(
    private readonly bus: Bus,
    private readonly tokens: BearerTokens,
  ) {}

  @Post()
  @Operation('Log in with an API key', Session)
  async create(@JsonBody(Login) { type, key, secret }: Login, @Context() context: RequestContext): Promise<Session> {
    const login = { key, secret, enforcesScopes: true };
    const verified = await this.bus.request('assent.api-keys.verify', login, context);
    const { organizationId, scopes = [...SCOPES], expiresAtMs = Infinity } = verified;
    const expires_in = Math.min(ACCESS_LIFETIME_SECONDS, Math.ceil((expiresAtMs - Date.now()) / 1000));
    const token = { access_token: this.tokens.forKey(organizationId, key, scopes, expires_in), expires_in };
    return { type, key, ...token, organization_id: organizationId, scopes };
  }
}
