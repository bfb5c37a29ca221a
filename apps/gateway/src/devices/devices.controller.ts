import { Bus } from '@assent/bus';
import type { DeviceRequest, ReplyOf, SyncAnswer } from '@assent/contracts';
import type { JsonRecord } from '@assent/validation';
import { Controller, Post, Req } from '@nestjs/common';
import { ApiBody, ApiQuery, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Access } from '../auth/access';
import { CountedPerOrganization } from '../auth/open-routes.guard';
import { emptyBody, readBody } from '../http/body';
import { contextOf, warnOfParametersBeyond } from '../http/request-context';
import { Operation, catalog } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import { DeviceEventInput, DeviceEventResults, SyncInput, SyncResult } from './device-docs';

const KEY = { name: 'key', required: false, schema: { type: 'string' }, description: 'Instead of `source.key`.' };
const EVENT = catalog.refer(DeviceEventInput);

const SYNC_NOTE = 'It only reads. An unknown user is a 404, and a bad or expired digest a 401.';
const EVENTS_NOTE = `One event, or an array of up to 200 in which each stands alone. If none is taken and one is refused,
the answer is that refusal. A repeat is stored once.`;

function deviceRequest(request: FastifyRequest): DeviceRequest {
  const body = readBody(request);
  if (body === undefined) throw emptyBody();
  warnOfParametersBeyond(request, ['key']);
  const { key } = request.query as JsonRecord;
  return { body, key: typeof key === 'string' ? key : undefined, receivedAtMs: Date.now() };
}

@Controller('v1')
@Access('anyone', 'device')
@CountedPerOrganization()
@ApiTags('Devices')
export class DevicesController {
  constructor(private readonly bus: Bus) {}

  @Post('sync')
  @Refuses(401, 403, 404)
  @Operation("Compare a device's status with the stored one", SyncResult, SYNC_NOTE)
  @ApiBody({ schema: catalog.refer(SyncInput) })
  @ApiQuery(KEY)
  sync(@Req() request: FastifyRequest): Promise<SyncAnswer> {
    return this.bus.request('assent.devices.sync', deviceRequest(request), contextOf(request));
  }

  @Post('events')
  @Refuses(401, 403, 409)
  @Operation("Record a device's choices", DeviceEventResults, EVENTS_NOTE)
  @ApiBody({ schema: { oneOf: [EVENT, { type: 'array', items: EVENT }] } })
  @ApiQuery(KEY)
  recordDeviceEvents(@Req() request: FastifyRequest): Promise<ReplyOf<'assent.devices.record'>> {
    return this.bus.request('assent.devices.record', deviceRequest(request), contextOf(request));
  }
}
