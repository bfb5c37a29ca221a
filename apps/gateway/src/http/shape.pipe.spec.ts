import { createLog } from '@assent/logging';
import { EventBody, EventUser } from '@assent/event-schema';
import { Environment } from '@assent/settings';
import { Body, Controller, Get, Module, Post, Query } from '@nestjs/common';
import { APP_GUARD, NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { IsEmail } from 'class-validator';
import type { GatewaySettings } from '../settings';
import { JsonBody } from './body';
import { ErrorFilter } from './error-filter';
import { HttpServer } from './http-server';
import { HttpModule } from './http.module';
import { JsonBodies } from './json-bodies';
import { QueryOf } from './query';

class Invitation {
  @IsEmail()
  to!: string;
}

IsEmail()(EventUser.prototype, 'email');

@Controller('v1')
class Routes {
  @Post('ours')
  body(@JsonBody(Invitation) input: Invitation) {
    return input;
  }

  @Get('ours')
  query(@QueryOf(Invitation) input: Invitation) {
    return input;
  }

  @Post('nests')
  stockBody(@Body() input: Invitation) {
    return input;
  }

  @Get('nests')
  stockQuery(@Query() input: Invitation) {
    return input;
  }

  @Post('events')
  event(@JsonBody(EventBody) event: EventBody) {
    return event;
  }
}

@Module({ imports: [HttpModule], controllers: [Routes], providers: [{ provide: APP_GUARD, useExisting: JsonBodies }] })
class TestModule {}

let app: NestFastifyApplication;
beforeAll(async () => {
  const log = createLog('test', new Environment({ ASSENT_LOG_LEVEL: 'silent' }));
  const { adapter } = new HttpServer({ trustedProxies: [] } as unknown as GatewaySettings, log);
  app = await NestFactory.create<NestFastifyApplication>(TestModule, adapter, { logger: false, bodyParser: false });
  await app.useGlobalFilters(new ErrorFilter(log)).init();
});
afterAll(() => app.close());

describe.each(['ours', 'nests'])('with the decorators that are %s, a stock @IsEmail() checks', (route) => {
  test.each([
    ['a body', (to: string) => app.inject({ method: 'POST', url: `/v1/${route}`, body: { to } })],
    ['a query', (to: string) => app.inject({ url: `/v1/${route}`, query: { to } })],
  ])('%s', async (_name, send) => {
    expect((await send('ana@example.com')).json()).toEqual({ to: 'ana@example.com' });
    expect((await send('ana')).json()).toMatchObject({ code: 400, message: 'to must be an email' });
  });

  test('nothing in broken JSON', async () => {
    const reply = await app.inject({ method: 'POST', url: `/v1/${route}`, body: '{' });
    expect(reply.json()).toMatchObject({ code: 400, message: expect.stringContaining('not valid JSON') });
  });
});

test("it checks an event's user too", async () => {
  const send = (email: string) =>
    app.inject({ method: 'POST', url: '/v1/events', body: { user: { id: 'u', email }, metadata: { a: 1 } } });
  expect((await send('ana@example.com')).statusCode).toBe(201);
  expect((await send('ana')).json().errors).toEqual({ 'user.email': 'must be an email' });
});
