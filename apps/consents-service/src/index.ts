import { startBusService } from '@assent/bus';
import type { Environment } from '@assent/settings';
import type { RunningService } from '@assent/startup';
import { ConsentsModule } from './consents.module';
import { ConsentsSettings } from './settings';

export { isCatalogueLine } from './transfer/catalogue-lines';
export { type ImportedEvent, Transfer } from './transfer/transfer';
export type { ProofArchive } from './proofs/proof-archive';
export { LogCheck } from './evidence/check/log-check';
export { Verifier, readNote } from './rules/evidence/checkpoint';
export { verifyReceipt } from './rules/evidence/verify-receipt';
export { Recovery } from './recovery/recovery';
export { RelayRepository } from './storage/relay.repository';
export { STORAGE } from './storage/schema';
export { OrganizationsService } from './organizations/organizations.service';

export function start(environment: Environment): Promise<RunningService> {
  const settings = new ConsentsSettings(environment);
  return startBusService({ name: 'consents-service', environment, settings, module: ConsentsModule });
}
