import type { ReadPosition } from '@assent/bus';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';

/** See `StreamPositionRow`. */
export interface IntakePosition extends ReadPosition {
  lowWater: number;
}

const POSITION = `SELECT generation, sequence::float8, message_time_ms::float8 AS "storedAtMs", low_water::float8 AS "lowWater"
  FROM webhooks.stream_position`;

@Injectable()
export class PositionRepository {
  constructor(private readonly database: DataSource) {}

  async get(): Promise<IntakePosition> {
    return (await this.database.query<[IntakePosition]>(POSITION))[0];
  }

  /** Deliveries are added only under this lock, so they are committed in the order in which they were read. */
  locked<T>(work: (transaction: EntityManager, position: IntakePosition) => Promise<T>): Promise<T> {
    return this.database.transaction(async (transaction) => {
      const [position] = await transaction.query<[IntakePosition]>(`${POSITION} FOR UPDATE`);
      return work(transaction, position);
    });
  }

  async save(transaction: EntityManager, { generation, sequence, storedAtMs }: ReadPosition): Promise<void> {
    await transaction.query(
      'UPDATE webhooks.stream_position SET generation = $1, sequence = $2, message_time_ms = $3',
      [generation, sequence, Math.round(storedAtMs)],
    );
  }

  async raiseLowWater(transaction: EntityManager, lowWater: number): Promise<void> {
    await transaction.query('UPDATE webhooks.stream_position SET low_water = $1 WHERE low_water < $1', [lowWater]);
  }
}
