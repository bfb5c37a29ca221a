import { BusModule } from '@assent/bus';
import { Module } from '@nestjs/common';
import { ApiKeysModule } from './api-keys/api-keys.module';
import { AudienceModule } from './audience/audience.module';
import { AuditModule } from './audit/audit.module';
import { BrandsModule } from './brands/brands.module';
import { FormsModule } from './forms/forms.module';
import { LooksModule } from './looks/looks.module';
import { MailModule } from './mail/mail.module';
import { SearchModule } from './search/search.module';
import { SignUpsModule } from './sign-ups/sign-ups.module';
import { HistoryModule } from './history/history.module';
import { LogModule } from './log/log.module';
import { ReceiptsModule } from './receipts/receipts.module';
import { LinkPagesModule } from './link-pages/link-pages.module';
import { CatalogueModule } from './catalogue/catalogue.module';
import { ChoicesModule } from './choices/choices.module';
import { EventsModule } from './events/events.module';
import { LinkTemplatesModule } from './link-templates/link-templates.module';
import { NumericIdsModule } from './numeric-ids/numeric-ids.module';
import { OrganizationsModule } from './organizations/organizations.module';
import { OutboxModule } from './outbox/outbox.module';
import { NoticeModule } from './notice/notice.module';
import { ImportsModule } from './imports/imports.module';
import { SuppressionsModule } from './suppressions/suppressions.module';
import { MembersModule } from './members/members.module';
import { ConnectorsModule } from './connectors/connectors.module';
import { ProofsModule } from './proofs/proofs.module';
import { RecoveryModule } from './recovery/recovery.module';
import { RetentionModule } from './retention/retention.module';
import { SecretsModule } from './secrets/secrets.module';
import { StorageModule } from './database/storage.module';
import { StatisticsModule } from './statistics/statistics.module';
import { UsersModule } from './users/users.module';

@Module({
  imports: [
    BusModule,
    StorageModule,
    ApiKeysModule,
    AudienceModule,
    AuditModule,
    BrandsModule,
    FormsModule,
    MailModule,
    SignUpsModule,
    HistoryModule,
    LogModule,
    ReceiptsModule,
    LinkPagesModule,
    CatalogueModule,
    ChoicesModule,
    EventsModule,
    LinkTemplatesModule,
    NumericIdsModule,
    OrganizationsModule,
    OutboxModule,
    NoticeModule,
    ImportsModule,
    SuppressionsModule,
    MembersModule,
    LooksModule,
    SearchModule,
    ConnectorsModule,
    ProofsModule,
    RecoveryModule,
    RetentionModule,
    SecretsModule,
    StatisticsModule,
    UsersModule,
  ],
})
export class ConsentsModule {}
