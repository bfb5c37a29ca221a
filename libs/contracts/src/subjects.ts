import type { AudienceSubjects } from './audience';
import type { AuditSubjects } from './audit';
import type { BrandSubjects } from './brands';
import type { ConfirmationSubjects } from './confirmations';
import type { FormSubjects } from './forms';
import type { MailQueueSubjects } from './mail-queue';
import type { MailSubjects } from './mails';
import type { SignUpSubjects } from './sign-ups';
import type { HistorySubjects } from './history';
import type { LinkPageSubjects } from './link-pages';
import type { CatalogueSubjects } from './catalogue/catalogue';
import type { ChangeSubjects } from './changes';
import type { ConsentStringSubjects } from './consent-strings';
import type { DeliverySubjects } from './deliveries';
import type { DeviceSubjects } from './devices';
import type { EventSubjects } from './events';
import type { LinkTemplateSubjects } from './link-templates';
import type { LinkSubjects } from './links';
import type { LogSubjects } from './log';
import type { NoticeSubjects } from './notice';
import type { ImportSubjects } from './imports';
import type { SuppressionSubjects } from './suppressions';
import type { MemberSubjects } from './members';
import type { ConnectorSubjects } from './connectors';
import type { NumericIdSubjects } from './numeric-ids';
import type { OrganizationSubjects } from './organizations';
import type { ProofSubjects } from './proofs';
import type { RetentionSubjects } from './retention';
import type { SecretSubjects } from './secrets';
import type { UserSubjects } from './users';
import type { WebhookSubjects } from './webhooks';

/** Every request/reply subject. Callers and handlers are both typed from here, so a mismatch does not compile. */
export interface Subjects
  extends
    AudienceSubjects,
    AuditSubjects,
    BrandSubjects,
    ConfirmationSubjects,
    FormSubjects,
    MailQueueSubjects,
    MailSubjects,
    SignUpSubjects,
    HistorySubjects,
    LinkPageSubjects,
    CatalogueSubjects,
    ChangeSubjects,
    ConsentStringSubjects,
    DeliverySubjects,
    DeviceSubjects,
    EventSubjects,
    LinkTemplateSubjects,
    LinkSubjects,
    LogSubjects,
    NoticeSubjects,
    ImportSubjects,
    SuppressionSubjects,
    MemberSubjects,
    ConnectorSubjects,
    NumericIdSubjects,
    OrganizationSubjects,
    ProofSubjects,
    RetentionSubjects,
    SecretSubjects,
    UserSubjects,
    WebhookSubjects {}

export type Subject = keyof Subjects;
export type RequestOf<S extends Subject> = Subjects[S]['request'];
export type ReplyOf<S extends Subject> = Subjects[S]['reply'];

/** Broadcasts, which nobody answers. They only shorten the wait for a cache or a poll, so losing one is harmless. */
export interface Notices {
  'assent.notices.organization-changed': { organizationId: string };
  'assent.notices.mail-queued': object;
  'assent.notices.user-erased': object;
}
