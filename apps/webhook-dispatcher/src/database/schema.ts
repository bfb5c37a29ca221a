import type { Storage } from '@assent/database';
import { UnfinishedWorkRow } from '@assent/loops';
import { DeliveryRow } from '../deliveries/delivery.entity';
import { SetAsideRow, StreamPositionRow } from '../intake/intake.entity';
import { ParkedChangeRow } from '../intake/parked-change.entity';
import { DependencyRow, LaneRow, RevivalRow } from '../lanes/lane.entity';
import { CreateWebhooks1797724800000 } from './migrations/1797724800000-create-webhooks';
import { RecoverDeliveries1797811200000 } from './migrations/1797811200000-recover-deliveries';
import { PackDeliveries1797811260000 } from './migrations/1797811260000-pack-deliveries';
import { TraceDeliveries1798588800000 } from './migrations/1798588800000-trace-deliveries';
import { RecordUnfinishedWork1798934400001 } from './migrations/1798934400001-record-unfinished-work';
import { ParkChanges1798934400002 } from './migrations/1798934400002-park-changes';
import { CreateConnectors1799539200001 } from './migrations/1799539200001-create-connectors';
import { CONNECTOR_TABLES } from '../connectors/connector.entity';
import { WebhookRow } from '../webhooks/webhook.entity';
import { FindWaitingErased1799366400001 } from './migrations/1799366400001-find-waiting-erased';

export const STORAGE: Storage = {
  schema: 'webhooks',
  entities: [
    WebhookRow,
    DeliveryRow,
    LaneRow,
    DependencyRow,
    RevivalRow,
    StreamPositionRow,
    SetAsideRow,
    ParkedChangeRow,
    UnfinishedWorkRow,
    ...CONNECTOR_TABLES,
  ],
  migrations: [
    CreateWebhooks1797724800000,
    RecoverDeliveries1797811200000,
    PackDeliveries1797811260000,
    TraceDeliveries1798588800000,
    RecordUnfinishedWork1798934400001,
    ParkChanges1798934400002,
    CreateConnectors1799539200001,
    FindWaitingErased1799366400001,
  ],
};
