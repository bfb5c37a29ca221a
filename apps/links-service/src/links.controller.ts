import { Handles } from '@assent/bus';
import type { Link, LinkOutcome, ReplyOf, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { LinkFollower } from './follow/link-follower';
import { TokenLinks } from './token-links/token-links';

@Controller()
export class LinksController {
  constructor(
    private readonly tokenLinks: TokenLinks,
    private readonly follower: LinkFollower,
  ) {}

  @Handles('assent.links.create')
  create(@Payload() request: RequestOf<'assent.links.create'>, @Ctx() context: RequestContext): Promise<Link> {
    return this.tokenLinks.create(request, context);
  }

  @Handles('assent.links.create-many')
  createMany(
    @Payload() request: RequestOf<'assent.links.create-many'>,
    @Ctx() context: RequestContext,
  ): Promise<ReplyOf<'assent.links.create-many'>> {
    return this.tokenLinks.createMany(request, context);
  }

  @Handles('assent.links.follow')
  follow(@Payload() request: RequestOf<'assent.links.follow'>, @Ctx() context: RequestContext): Promise<LinkOutcome> {
    return this.follower.follow(request, context);
  }
}
