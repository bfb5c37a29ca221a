import { Handles, type Json } from '@assent/bus';
import type { CursorPage, RequestContext, RequestOf } from '@assent/contracts';
import type { User } from '@assent/event-schema';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { Eraser } from './eraser';
import { UsersService } from './users.service';

@Controller()
export class UsersController {
  constructor(
    private readonly users: UsersService,
    private readonly eraser: Eraser,
  ) {}

  @Handles('assent.users.create')
  create(@Payload() request: RequestOf<'assent.users.create'>, @Ctx() context: RequestContext): Promise<Json<User>> {
    return this.users.create(request, context);
  }

  @Handles('assent.users.list')
  list(@Payload() request: RequestOf<'assent.users.list'>): Promise<CursorPage<User>> {
    return this.users.list(request);
  }

  @Handles('assent.users.get')
  get(@Payload() request: RequestOf<'assent.users.get'>): Promise<Json<User>> {
    return this.users.get(request);
  }

  @Handles('assent.users.update')
  update(@Payload() request: RequestOf<'assent.users.update'>, @Ctx() context: RequestContext): Promise<Json<User>> {
    return this.users.update(request, context);
  }

  @Handles('assent.users.update-checked')
  updateChecked(
    @Payload() request: RequestOf<'assent.users.update'>,
    @Ctx() context: RequestContext,
  ): Promise<Json<User>> {
    return this.users.update(request, context);
  }

  @Handles('assent.users.merge')
  merge(@Payload() request: RequestOf<'assent.users.merge'>, @Ctx() context: RequestContext): Promise<Json<User>> {
    return this.users.merge(request, context);
  }

  @Handles('assent.users.erase')
  erase(@Payload() request: RequestOf<'assent.users.erase'>, @Ctx() context: RequestContext): Promise<Json<User>> {
    return this.eraser.erase(request, context, { suppresses: false });
  }

  @Handles('assent.users.erase-and-suppress')
  eraseAndSuppress(
    @Payload() request: RequestOf<'assent.users.erase'>,
    @Ctx() context: RequestContext,
  ): Promise<Json<User>> {
    return this.eraser.erase(request, context, { suppresses: true });
  }
}
