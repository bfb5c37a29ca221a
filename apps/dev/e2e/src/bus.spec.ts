import { randomUUID } from 'node:crypto';
import { type AddressInfo, createServer } from 'node:net';
import { Bus, type BusContext, BusModule, Json, newContext, startBusService, warn, warningsOf } from '@assent/bus';
import type { RequestContext } from '@assent/contracts';
import { notFound } from '@assent/errors';
import { Environment } from '@assent/settings';
import type { RunningService } from '@assent/startup';
import {
  type CallHandler,
  Catch,
  Controller,
  type ExecutionContext,
  Module,
  ParseIntPipe,
  UseFilters,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import {
  ClientProxyFactory,
  Ctx,
  MessagePattern,
  NatsContext,
  Payload,
  RpcException,
  Transport,
} from '@nestjs/microservices';
import { createInbox, headers } from 'nats';
import { firstValueFrom, map, of, throwError } from 'rxjs';
import { shared } from './support';

const prefix = `assent.test-${randomUUID()}`;
const on = (name: string) => `${prefix}.${name}`;

const onlyAna = { canActivate: (execution: ExecutionContext) => execution.switchToRpc().getData().name === 'Ana' };
const doubling = { intercept: (_: ExecutionContext, next: CallHandler) => next.handle().pipe(map((n) => n * 2)) };

@Catch(RangeError)
class RangeFilter {
  catch = (error: RangeError) => throwError(() => ({ code: 409, message: `Filtered: ${error.message}` }));
}

@Controller()
class Handlers {
  constructor(private readonly bus: Bus) {}

  @MessagePattern(on('echo'))
  echo(@Ctx() context: BusContext, @Payload() request: unknown) {
    warn(context, 'ignored_parameter');
    const { requestId, deadline } = context;
    return { request, requestId, deadline, subject: context.getSubject(), isNests: context instanceof NatsContext };
  }

  @MessagePattern(on('forward'))
  forward(@Ctx() context: BusContext) {
    return this.bus.request(on('echo') as never, {} as never, context);
  }

  @MessagePattern(on('pipe'))
  pipe(@Payload('count', ParseIntPipe) count: number) {
    return count + 1;
  }

  @MessagePattern(on('guard'))
  @UseGuards(onlyAna)
  guard() {
    return 'in';
  }

  @MessagePattern(on('interceptor'))
  @UseInterceptors(doubling)
  interceptor() {
    return of(21);
  }

  @MessagePattern(on('throw'))
  @UseFilters(RangeFilter)
  throw(@Payload('kind') kind: 'range' | 'rpc' | 'ours' | 'fault') {
    throw { range: new RangeError('far'), rpc: new RpcException('No.'), ours: notFound('Cat'), fault: Error('x') }[
      kind
    ];
  }

  @MessagePattern(on('text'))
  text(@Payload('length') length: number) {
    return new Json(JSON.stringify('é'.repeat(length)));
  }

  @MessagePattern(on('nothing'))
  nothing() {}
}

@Module({ imports: [BusModule], controllers: [Handlers] })
class TestModule {}

const environment = new Environment({ NATS_URL: shared.NATS_URL, ASSENT_LOG_LEVEL: 'silent' });
const log = { debug: jest.fn(), info: jest.fn(), warn: jest.fn(), error: jest.fn() };
let service: RunningService;
let bus: Bus;

beforeAll(async () => {
  service = await startBusService({ name: 'test', environment, module: TestModule });
  bus = await Bus.connect('test', environment, log);
});
afterAll(() => Promise.all([service.stop(), bus.close()]));

const ask = (name: string, request: object = {}, context?: RequestContext): Promise<unknown> =>
  bus.request(on(name) as never, request as never, context);

describe("Nest's parts work on a handler", () => {
  test('@Payload() and @Ctx(), in any order', async () => {
    const context = newContext('r-1');
    expect(await ask('echo', { a: 1 }, context)).toEqual({
      ...context,
      request: { a: 1 },
      subject: on('echo'),
      isNests: true,
    });
  });

  test('a pipe', async () => {
    expect(await ask('pipe', { count: '41' })).toBe(42);
    await expect(ask('pipe', { count: 'x' })).rejects.toMatchObject({
      code: 400,
      message: expect.stringContaining('numeric'),
    });
  });

  test('a guard', async () => {
    expect(await ask('guard', { name: 'Ana' })).toBe('in');
    await expect(ask('guard', { name: 'Bo' })).rejects.toMatchObject({ name: 'Forbidden' });
  });

  test('an interceptor', async () => {
    expect(await ask('interceptor')).toBe(42);
  });

  test.each([
    ['range', 409, 'Filtered: far'],
    ['rpc', 400, 'No.'],
    ['ours', 404, 'Cat not found'],
    ['fault', 500, 'Something went wrong on our side. The log has the cause.'],
  ])('filters, for an error of the kind %s', async (kind, code, message) => {
    await expect(ask('throw', { kind })).rejects.toMatchObject({ code, message });
  });

  test("Nest's stock client", async () => {
    const { host, username, password } = new URL(shared.NATS_URL);
    const options = { servers: host, ...(password ? { user: username, pass: password } : { token: username }) };
    const client = ClientProxyFactory.create({ transport: Transport.NATS, options });
    const reply = firstValueFrom(client.send(on('pipe'), { request: { count: '1' }, context: newContext() }));
    expect(await reply.finally(() => client.close())).toBe(2);
  });
});

test('the request ID and the deadline travel on, and warnings travel back', async () => {
  const context = newContext('r-2');
  expect(await ask('forward', {}, context)).toMatchObject({ ...context, subject: on('echo') });
  expect(warningsOf(context)).toEqual(['ignored_parameter']);
});

test('a handler may give nothing, or more than one message holds', async () => {
  expect(await ask('nothing')).toBeUndefined();
  expect((await ask('text', { length: bus.maxPayload })) === 'é'.repeat(bus.maxPayload)).toBe(true);
});

test('a request that is too large, unheard or unanswered is refused by name', async () => {
  await expect(ask('echo', { text: 'x'.repeat(bus.maxPayload) })).rejects.toMatchObject({ code: 413 });

  const unheard = newContext();
  await expect(ask('nobody', {}, unheard)).rejects.toMatchObject({ code: 503 });
  expect(Date.now()).toBeLessThan(unheard.deadline);

  bus.connection.subscribe(on('silent'), { max: 1, callback: () => undefined });
  const unanswered = newContext(undefined, 50);
  await expect(ask('silent', {}, unanswered)).rejects.toMatchObject({ code: 503 });
  expect(Date.now()).toBeGreaterThanOrEqual(unanswered.deadline);
});

describe('the packets of released replicas', () => {
  test('a request with no pattern gets its reply in parts, with the response last', async () => {
    const inbox = createInbox();
    const replies = bus.connection.subscribe(inbox, { max: 3 });
    const data = { request: { length: bus.maxPayload }, context: newContext() };
    bus.connection.publish(on('text'), JSON.stringify({ id: 'old', data }), { reply: inbox });

    const parts = [];
    for await (const part of replies) parts.push(part);
    expect(parts.map((part) => part.headers?.get('Assent-Parts-Left'))).toEqual(['2', '1', '0']);
    const text = Buffer.concat(parts.map((part) => part.data)).toString();
    expect(text.replace(/é+/, 'é')).toBe('{"id":"old","isDisposed":true,"response":"é"}');
  });

  test.each([
    [['1', '0'], 'whole'],
    [['2', '0'], 503],
  ])('a reply whose parts count %j gives %s', async (counts, expected) => {
    bus.connection.subscribe(on('old'), {
      max: 1,
      callback(_error, message) {
        const { id } = message.json<{ id: string }>();
        [`{"id":"${id}","isDisposed":true,"res`, 'ponse":"whole"}'].forEach((text, index) => {
          const marks = headers();
          marks.set('Assent-Parts-Left', counts[index]);
          message.respond(text, { headers: marks });
        });
      },
    });
    expect(await ask('old').catch(({ code }) => code)).toBe(expected);
  });
});

describe("the server's version", () => {
  /** Only the handshake: no old server is at hand. */
  async function connectTo(version: string) {
    const server = createServer((socket) => {
      socket.write(`INFO ${JSON.stringify({ version, proto: 1, headers: true, max_payload: 2 ** 20 })}\r\n`);
      socket.on('data', (data) => data.includes('PING') && socket.write('PONG\r\n')).on('error', () => undefined);
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const NATS_URL = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    try {
      await (await Bus.connect('test', new Environment({ NATS_URL }), log)).close();
    } finally {
      server.close();
    }
  }

  test('stops the start where the stream cannot work', async () => {
    await expect(connectTo('2.9.25')).rejects.toThrow('has version 2.9.25, and Assent needs 2.10.23 or later');
  });

  test('gets a warning where it is only unsupported', async () => {
    await connectTo('2.10.23');
    expect(log.warn).not.toHaveBeenCalled();
    await connectTo('2.10.9');
    expect(log.warn).toHaveBeenCalledWith({}, expect.stringContaining('has version 2.10.9'));
  });
});
