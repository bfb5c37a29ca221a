import { Handles } from '@assent/bus';
import type { Link, LinkOutcome, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { LinkFollower } from './follow/link-follower';
import { TokenLinks } from './token-links/token-links';

@Controller()
export class LinksController {
  constructor(
    private readonly tokenLinks: TokenLinks,
    private readonly follower: LinkFollower,
  ) {}

  @Handles('assent.links.create')
  create(request: RequestOf<'assent.links.create'>, context: RequestContext): Promise<Link> {
    return this.tokenLinks.create(request, context);
  }

  @Handles('assent.links.follow')
  follow({ link, intent }: RequestOf<'assent.links.follow'>, context: RequestContext): Promise<LinkOutcome> {
    return this.follower.follow(link, intent, context);
  }
}
