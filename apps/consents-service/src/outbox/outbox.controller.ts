import { Handles } from '@assent/bus';
import type { Erasure, OutboxHorizon, ReplyOf, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Payload } from '@nestjs/microservices';
import { unpack } from '../packed-text/packed.rules';
import { ErasuresRepository } from './erasures.repository';
import { OutboxRepository, envelopeOf } from './outbox.repository';

/** A damaged payload goes as it is, for the dispatcher to set aside. Failing would stop the page for everyone. */
function unpackOrKeep(payload: string): string {
  try {
    return unpack(payload);
  } catch {
    return payload;
  }
}

/** What the dispatcher asks when the stream is not enough. */
@Controller()
export class OutboxController {
  constructor(
    private readonly outbox: OutboxRepository,
    private readonly erasures: ErasuresRepository,
  ) {}

  @Handles('assent.changes.horizon')
  horizon(): Promise<OutboxHorizon> {
    return this.outbox.horizon();
  }

  @Handles('assent.changes.read')
  async read(
    @Payload() { after, through, organizationIds }: RequestOf<'assent.changes.read'>,
  ): Promise<ReplyOf<'assent.changes.read'>> {
    const { rows, reached } = await this.outbox.page(after, through, organizationIds);
    return { changes: rows.map((row) => ({ ...envelopeOf(row), payload: unpackOrKeep(row.payload) })), reached };
  }

  @Handles('assent.erasures.list')
  listErasures(@Payload() request: RequestOf<'assent.erasures.list'>): Promise<Erasure[]> {
    return this.erasures.list(request);
  }

  @Handles('assent.erasures.done')
  finishErasures(@Payload() { sequences }: RequestOf<'assent.erasures.done'>): Promise<void> {
    return this.erasures.remove(sequences);
  }
}
