import { Handles } from '@assent/bus';
import type { Link, ReplyOf, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { TokenLinks } from './token-links';

@Controller()
export class TokenLinksController {
  constructor(private readonly links: TokenLinks) {}

  @Handles('assent.links.create')
  create(@Payload() request: RequestOf<'assent.links.create'>, @Ctx() context: RequestContext): Promise<Link> {
    return this.links.create(request, context);
  }

  @Handles('assent.links.create-mailed')
  createMailed(
    @Payload() request: RequestOf<'assent.links.create-mailed'>,
    @Ctx() context: RequestContext,
  ): Promise<ReplyOf<'assent.links.create-mailed'>> {
    return this.links.createMailed(request, context);
  }

  @Handles('assent.links.create-many')
  createMany(
    @Payload() request: RequestOf<'assent.links.create-many'>,
    @Ctx() context: RequestContext,
  ): Promise<ReplyOf<'assent.links.create-many'>> {
    return this.links.createMany(request, context);
  }
}
