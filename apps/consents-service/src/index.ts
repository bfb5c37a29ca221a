import { startBusService } from '@assent/bus';
import type { Environment } from '@assent/settings';
import type { RunningService } from '@assent/startup';
import { ConsentsModule } from './consents.module';
import { ConsentsSettings } from './settings';

export * from './imports/for-commands';
export { type ImportedEvent, Transfer } from './transfer/transfer';
export type { ProofArchive } from './proofs/proof-archive';
export { LogCheck } from './log/log-check';
export { Verifier, readNote } from './log/checkpoint.rules';
export { verifyReceipt } from './receipts/verify-receipt.rules';
export { Recovery } from './recovery/recovery';
export { sendHeldMail } from './recovery/waiting-mail';
export { RelayRepository } from './outbox/relay.repository';
export { STORAGE } from './database/schema';
export { OrganizationsService } from './organizations/organizations.service';

export function start(environment: Environment): Promise<RunningService> {
  const settings = new ConsentsSettings(environment);
  return startBusService({ name: 'consents-service', environment, settings, module: ConsentsModule });
}
