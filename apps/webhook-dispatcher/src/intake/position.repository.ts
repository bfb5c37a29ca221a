import type { ReadPosition } from '@assent/bus';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, type FindOneOptions, LessThan } from 'typeorm';
import { StreamPositionRow } from './intake.entity';

/** See `StreamPositionRow`. */
export interface IntakePosition extends ReadPosition {
  lowWater: number;
}

const THE_ROW = { id: true };

async function read(manager: EntityManager, lock?: FindOneOptions['lock']): Promise<IntakePosition> {
  const row = await manager.findOneOrFail(StreamPositionRow, { where: THE_ROW, lock });
  const { generation, sequence, message_time_ms, low_water } = row;
  return { generation, sequence, storedAtMs: message_time_ms, lowWater: low_water };
}

@Injectable()
export class PositionRepository {
  constructor(private readonly database: DataSource) {}

  get(): Promise<IntakePosition> {
    return read(this.database.manager);
  }

  /** Deliveries are added only under this lock, so they are committed in the order in which they were read. */
  locked<T>(work: (transaction: EntityManager, position: IntakePosition) => Promise<T>): Promise<T> {
    return this.database.transaction(async (transaction) =>
      work(transaction, await read(transaction, { mode: 'pessimistic_write' })),
    );
  }

  async save(transaction: EntityManager, { generation, sequence, storedAtMs }: ReadPosition): Promise<void> {
    await transaction.update(StreamPositionRow, THE_ROW, {
      generation,
      sequence,
      message_time_ms: Math.round(storedAtMs),
    });
  }

  async raiseLowWater(transaction: EntityManager, lowWater: number): Promise<void> {
    await transaction.update(StreamPositionRow, { low_water: LessThan(lowWater) }, { low_water: lowWater });
  }
}
