import { Bus } from '@assent/bus';
import type { RequestContext } from '@assent/contracts';
import { Id, OneOf, Shape, Text } from '@assent/validation';
import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { JsonBody } from '../http/body';
import { Operation } from '../openapi/operation';
import { Access } from './access';
import { BearerTokens } from './bearer-tokens';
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

class Session extends ApiKeyName {
  @Text({ description: 'Valid for one hour.' })
  access_token!: string;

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
    const { organizationId } = await this.bus.request('assent.api-keys.verify', { key, secret }, context);
    return { type, key, access_token: this.tokens.forOrganization(organizationId), organization_id: organizationId };
  }
}
