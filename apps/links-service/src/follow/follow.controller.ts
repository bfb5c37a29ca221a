import { Handles } from '@assent/bus';
import type { LinkOutcome, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { LinkFollower } from './link-follower';

@Controller()
export class FollowController {
  constructor(private readonly follower: LinkFollower) {}

  @Handles('assent.links.follow')
  follow(@Payload() request: RequestOf<'assent.links.follow'>, @Ctx() context: RequestContext): Promise<LinkOutcome> {
    return this.follower.follow(request, context);
  }
}
