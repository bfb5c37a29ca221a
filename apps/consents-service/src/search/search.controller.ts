import { Handles } from '@assent/bus';
import type { CursorPage, OtherId, RequestOf } from '@assent/contracts';
import type { User } from '@assent/event-schema';
import { Controller } from '@nestjs/common';
import { Payload } from '@nestjs/microservices';
import { SearchService } from './search.service';

@Controller()
export class SearchController {
  constructor(private readonly service: SearchService) {}

  @Handles('assent.users.search')
  search(@Payload() request: RequestOf<'assent.users.search'>): Promise<CursorPage<User>> {
    return this.service.search(request);
  }

  @Handles('assent.users.other-ids')
  otherIds(@Payload() request: RequestOf<'assent.users.other-ids'>): Promise<CursorPage<OtherId>> {
    return this.service.otherIds(request);
  }
}
