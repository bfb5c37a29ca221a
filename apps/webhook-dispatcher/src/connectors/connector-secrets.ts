import { reseal } from '@assent/database';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { DispatcherSettings } from '../settings';
import { ConnectorRow } from './connector.entity';
import type { Registration } from './tools/tool';

export interface Secrets {
  apiKey: string;
  /** The end of the inbound URL. */
  inbound: string;
  webhook?: Registration;
}

/** All of a connector's secrets, encrypted as one value. */
@Injectable()
export class ConnectorSecrets implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly settings: DispatcherSettings,
  ) {}

  onModuleInit(): Promise<void> {
    return reseal(this.database.getRepository(ConnectorRow), 'sealed_secrets', this.settings.vault, ({ id }) => id);
  }

  seal(id: string, secrets: Secrets): string {
    return this.settings.vault.seal(JSON.stringify(secrets), id);
  }

  open({ id, sealed_secrets }: ConnectorRow): Secrets {
    return JSON.parse(this.settings.vault.open(sealed_secrets, id).toString()) as Secrets;
  }

  async change(transaction: EntityManager, id: string, changes: Partial<Secrets>): Promise<void> {
    const row = await transaction.findOne(ConnectorRow, { where: { id }, lock: { mode: 'for_no_key_update' } });
    if (row)
      await transaction.update(ConnectorRow, id, { sealed_secrets: this.seal(id, { ...this.open(row), ...changes }) });
  }

  inboundUrlOf(row: ConnectorRow): string {
    return `${row.public_url}/v1/connectors/${row.id}/inbound/${this.open(row).inbound}`;
  }
}
