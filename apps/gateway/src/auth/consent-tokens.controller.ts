import { DEFAULT_LIFETIME_SECONDS } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Controller, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { JsonBody } from '../http/body';
import { Operation } from '../openapi/operation';
import { GatewaySettings } from '../settings';
import { Access, Needs } from './access';
import { BearerTokens } from './bearer-tokens';
import { Auth, type Caller } from './caller';
import { ConsentToken, ConsentTokenInput, MAX_TOKEN_LENGTH, claimsOf } from './consent-token';

@Controller('v1/consents/tokens')
@Access('organization', 'unlimited')
@Needs('write')
@ApiTags('Consent tokens')
export class ConsentTokensController {
  constructor(
    private readonly tokens: BearerTokens,
    private readonly settings: GatewaySettings,
  ) {}

  @Post()
  @Operation(
    "Create a token that lets one user's browser read and change their consents",
    ConsentToken,
    'Made by a key without the scope `read`, it only writes.',
  )
  create(
    @Auth() caller: Caller,
    @JsonBody(ConsentTokenInput) input: ConsentTokenInput,
    @Req() request: FastifyRequest,
  ): ConsentToken {
    const { lifetime = DEFAULT_LIFETIME_SECONDS } = input;
    const { organizationId } = caller;
    const mayRead = caller.may('read');
    const { permissions = mayRead ? undefined : ['write' as const] } = input;
    if (permissions && (permissions.includes('read') || !permissions.includes('write')))
      caller.require('read', 'A key cannot make a token that may do more.');

    const claims = {
      ...claimsOf(organizationId, input, this.settings.baseUrlOf(request)),
      write_only: !mayRead || undefined,
    };
    const token = this.tokens.forEndUser(claims, lifetime);
    if (token.length > MAX_TOKEN_LENGTH) {
      throw new AssentError(
        'BadRequest',
        `The token would exceed the limit of ${MAX_TOKEN_LENGTH} characters. Use less metadata.`,
      );
    }
    return { ...input, organization_id: organizationId, lifetime, permissions, id_token: token };
  }
}
