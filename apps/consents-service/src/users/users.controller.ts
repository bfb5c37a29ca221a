import { Handles, type Json } from '@assent/bus';
import type { CursorPage, RequestContext, RequestOf } from '@assent/contracts';
import type { User } from '@assent/event-schema';
import { Controller } from '@nestjs/common';
import { UsersService } from './users.service';

@Controller()
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Handles('assent.users.create')
  create(request: RequestOf<'assent.users.create'>, context: RequestContext): Promise<Json<User>> {
    return this.users.create(request, context);
  }

  @Handles('assent.users.list')
  list(request: RequestOf<'assent.users.list'>): Promise<CursorPage<User>> {
    return this.users.list(request);
  }

  @Handles('assent.users.get')
  get(request: RequestOf<'assent.users.get'>): Promise<Json<User>> {
    return this.users.get(request);
  }

  @Handles('assent.users.update')
  update(request: RequestOf<'assent.users.update'>, context: RequestContext): Promise<Json<User>> {
    return this.users.update(request, context);
  }

  @Handles('assent.users.merge')
  merge(request: RequestOf<'assent.users.merge'>, context: RequestContext): Promise<Json<User>> {
    return this.users.merge(request, context);
  }

  @Handles('assent.users.erase')
  erase(request: RequestOf<'assent.users.erase'>, context: RequestContext): Promise<Json<User>> {
    return this.users.erase(request, context);
  }
}
