import { RetentionRun, RetentionRunInput, addedUp } from '@assent/contracts';
import { Controller, Get, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { awaitEnd, inSteps } from '../http/patience';
import { assertOnlyParameters } from '../http/query';
import { Operation } from '../openapi/operation';

const RUN_NOTE =
  "It applies the organization's `retention`. If that takes long, it answers, and goes on in the background.";

async function count(caller: Caller, { retention, cursor }: RetentionRunInput): Promise<RetentionRun> {
  const started_at = new Date().toISOString();
  const first = await caller.ask('assent.retention.count', { retention, cursor });
  const sum = await inSteps(
    caller,
    first,
    (soFar) => soFar.cursor === undefined,
    async (soFar) => {
      const step = await caller.ask('assent.retention.count', { retention, cursor: soFar.cursor });
      return { ...addedUp(soFar, step), cursor: step.cursor };
    },
  );
  return { ...sum, dry_run: true, started_at, finished_at: sum.cursor ? null : new Date().toISOString() };
}

@Controller('v1/retention')
@Access('organization', 'management')
@ApiTags('Retention')
export class RetentionController {
  @Post('run')
  @Needs('rewrite')
  @Operation('Delete what is past its time, or count it', RetentionRun, RUN_NOTE)
  async runRetention(
    @Auth() caller: Caller,
    @JsonBody(RetentionRunInput, { optional: true }) input: RetentionRunInput,
    @Req() request: FastifyRequest,
  ): Promise<RetentionRun> {
    assertOnlyParameters(request);
    if (input.dry_run) return count(caller, input);
    const begun = await caller.ask('assent.retention.start', {});
    return awaitEnd(
      caller,
      begun,
      ({ finished_at }) => finished_at !== null,
      () => this.getRetentionRun(caller),
    );
  }

  @Get('run')
  @Needs('read')
  @Operation('Read the latest run', RetentionRun)
  getRetentionRun(@Auth() caller: Caller): Promise<RetentionRun> {
    return caller.ask('assent.retention.get', {});
  }
}
