import type { Storage } from '@assent/database';
import { UnfinishedWorkRow } from '@assent/loops';
import { ApiKeyRow, EndedTokenRow } from '../api-keys/api-key.entity';
import { LookRow } from '../looks/look.entity';
import { AddressUpgradeRow } from '../search/address-upgrade.entity';
import { STATISTICS_TABLES } from '../statistics/statistics.entity';
import { AuditRow } from '../audit/audit.entity';
import { ItemRow, PurposeVersionRow } from '../catalogue/catalogue.entity';
import { EventRow } from '../events/event.entity';
import { HISTORY_TABLES } from '../history/history.entity';
import { LinkPagesRow } from '../link-pages/link-pages.entity';
import { CreateConsents1797724800000 } from './migrations/1797724800000-create-consents';
import { CreateNumericIds1797811200000 } from './migrations/1797811200000-create-numeric-ids';
import { KeepTheOutboxFlowing1797897600000 } from './migrations/1797897600000-keep-the-outbox-flowing';
import { StoreStatusesReadyToSend1797984000000 } from './migrations/1797984000000-store-statuses-ready-to-send';
import { CreateCatalogue1798070400000 } from './migrations/1798070400000-create-catalogue';
import { CreateProofs1798156800000 } from './migrations/1798156800000-create-proofs';
import { ScopeKeysAndAudit1798243200000 } from './migrations/1798243200000-scope-keys-and-audit';
import { KeepHistory1798329600000 } from './migrations/1798329600000-keep-history';
import { CountChoices1798416000000 } from './migrations/1798416000000-count-choices';
import { BrandLinkPages1798502400000 } from './migrations/1798502400000-brand-link-pages';
import { TraceChanges1798588800000 } from './migrations/1798588800000-trace-changes';
import { KeepTimeOfReceipt1798675200000 } from './migrations/1798675200000-keep-time-of-receipt';
import { RecordUnfinishedWork1798934400000 } from './migrations/1798934400000-record-unfinished-work';
import { GiveChoicesAColumn1798761600000 } from './migrations/1798761600000-give-choices-a-column';
import { CreateLinkTemplates1798761600001 } from './migrations/1798761600001-create-link-templates';
import { LinkTemplateRow } from '../link-templates/link-template.entity';
import { LOG_TABLES } from '../log/log.entity';
import { MarkTheServer1798848000000 } from './migrations/1798848000000-mark-the-server';
import { MeasureTheCatalogue1798848000001 } from './migrations/1798848000001-measure-the-catalogue';
import { CountReasons1799020800000 } from './migrations/1799020800000-count-reasons';
import { CreateNotice1799280000000 } from './migrations/1799280000000-create-notice';
import { NOTICE_TABLES } from '../notice/notice.entity';
import { CreateImports1799107200001 } from './migrations/1799107200001-create-imports';
import { IMPORT_TABLES } from '../imports/import.entity';
import { CreateSuppressions1799107200000 } from './migrations/1799107200000-create-suppressions';
import { SUPPRESSION_TABLES } from '../suppressions/suppression.entity';
import { CreateBrands1799193600000 } from './migrations/1799193600000-create-brands';
import { CreateFormsAndMail1799193600001 } from './migrations/1799193600001-create-forms-and-mail';
import { FormRow, LinkRequestRow } from '../forms/form.entity';
import { MAIL_TABLES } from '../mail/mail.entity';
import { UncopiedRow } from '../recovery/uncopied.entity';
import { BrandRow } from '../brands/brand.entity';
import { CreateMembers1799366400000 } from './migrations/1799366400000-create-members';
import { MEMBER_TABLES } from '../members/member.entity';
import { ServeConnectors1799539200000 } from './migrations/1799539200000-serve-connectors';
import { CONNECTOR_TABLES } from '../connectors/connector.entity';
import { NumericIdRow } from '../numeric-ids/numeric-id.entity';
import { OrganizationRow } from '../organizations/organization.entity';
import {
  ErasureRow,
  OutboxExpiryRow,
  OutboxHeldRow,
  OutboxQueueRow,
  OutboxRow,
  RecoveredChangeRow,
  RelayStateRow,
} from '../outbox/outbox.entity';
import { ProofChunkRow, ProofRow, ProofUseRow } from '../proofs/proof.entity';
import { PruneAndCountByHour1799452800000 } from './migrations/1799452800000-prune-and-count-by-hour';
import { CopyForRecovery1799625600000 } from './migrations/1799625600000-copy-for-recovery';
import { RetentionRunRow } from '../retention/retention.entity';
import { SecretRow } from '../secrets/secret.entity';
import { FormerIdRow, UserIdRow, UserRow } from '../users/user.entity';

export const STORAGE: Storage = {
  schema: 'consents',
  entities: [
    OrganizationRow,
    ApiKeyRow,
    EndedTokenRow,
    RetentionRunRow,
    SecretRow,
    UserRow,
    UserIdRow,
    FormerIdRow,
    EventRow,
    ProofRow,
    ProofChunkRow,
    ProofUseRow,
    OutboxRow,
    OutboxQueueRow,
    OutboxHeldRow,
    OutboxExpiryRow,
    RelayStateRow,
    ErasureRow,
    RecoveredChangeRow,
    LinkTemplateRow,
    NumericIdRow,
    ItemRow,
    PurposeVersionRow,
    UnfinishedWorkRow,
    AuditRow,
    ...NOTICE_TABLES,
    ...IMPORT_TABLES,
    ...SUPPRESSION_TABLES,
    ...MEMBER_TABLES,
    LookRow,
    AddressUpgradeRow,
    ...CONNECTOR_TABLES,
    ...HISTORY_TABLES,
    ...LOG_TABLES,
    ...STATISTICS_TABLES,
    LinkPagesRow,
    BrandRow,
    FormRow,
    LinkRequestRow,
    ...MAIL_TABLES,
    UncopiedRow,
  ],
  migrations: [
    CreateConsents1797724800000,
    CreateNumericIds1797811200000,
    KeepTheOutboxFlowing1797897600000,
    StoreStatusesReadyToSend1797984000000,
    CreateCatalogue1798070400000,
    CreateProofs1798156800000,
    ScopeKeysAndAudit1798243200000,
    KeepHistory1798329600000,
    CountChoices1798416000000,
    BrandLinkPages1798502400000,
    TraceChanges1798588800000,
    KeepTimeOfReceipt1798675200000,
    GiveChoicesAColumn1798761600000,
    CreateLinkTemplates1798761600001,
    MarkTheServer1798848000000,
    MeasureTheCatalogue1798848000001,
    RecordUnfinishedWork1798934400000,
    CountReasons1799020800000,
    CreateSuppressions1799107200000,
    CreateImports1799107200001,
    CreateBrands1799193600000,
    CreateFormsAndMail1799193600001,
    CreateNotice1799280000000,
    CreateMembers1799366400000,
    PruneAndCountByHour1799452800000,
    ServeConnectors1799539200000,
    CopyForRecovery1799625600000,
  ],
};
