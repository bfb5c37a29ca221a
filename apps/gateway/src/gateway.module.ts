import { BusModule } from '@assent/bus';
import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AudienceModule } from './audience/audience.module';
import { AccessGuard } from './auth/access.guard';
import { AuthModule } from './auth/auth.module';
import { CatalogueModule } from './catalogue/catalogue.module';
import { ConsentStringsModule } from './consent-strings/consent-strings.module';
import { ConsentsModule } from './consents/consents.module';
import { ConsoleModule } from './console/console.module';
import { DevicesModule } from './devices/devices.module';
import { EvidenceModule } from './evidence/evidence.module';
import { FormsModule } from './forms/forms.module';
import { MailModule } from './mail/mail.module';
import { HealthModule } from './health/health.module';
import { HttpModule } from './http/http.module';
import { JsonBodies } from './http/json-bodies';
import { LinksModule } from './links/links.module';
import { OpenApiModule } from './openapi/openapi.module';
import { OrganizationsModule } from './organizations/organizations.module';
import { NoticeModule } from './notice/notice.module';
import { ImportsModule } from './imports/imports.module';
import { SuppressionsModule } from './suppressions/suppressions.module';
import { MembersModule } from './members/members.module';
import { ConnectorsModule } from './connectors/connectors.module';
import { ProofsModule } from './proofs/proofs.module';
import { RetentionModule } from './retention/retention.module';
import { WebhooksModule } from './webhooks/webhooks.module';

@Module({
  imports: [
    BusModule,
    HttpModule,
    AuthModule,
    ConsentsModule,
    NoticeModule,
    ImportsModule,
    SuppressionsModule,
    MembersModule,
    ConnectorsModule,
    ProofsModule,
    LinksModule,
    FormsModule,
    MailModule,
    DevicesModule,
    CatalogueModule,
    ConsentStringsModule,
    RetentionModule,
    WebhooksModule,
    OrganizationsModule,
    HealthModule,
    OpenApiModule,
    ConsoleModule,
    AudienceModule,
    EvidenceModule,
  ],
  // In this order: a body is parsed only for a caller who may use the route.
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_GUARD, useExisting: JsonBodies },
  ],
})
export class GatewayModule {}
