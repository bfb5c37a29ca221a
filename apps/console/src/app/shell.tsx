import type { ReactNode } from 'react';
import { AudiencePage } from '../audience/audience-page';
import { AuditPage } from '../audit/audit-page';
import { NewPurposePage, PurposePage } from '../catalogue/purpose-page';
import { PurposesPage } from '../catalogue/purposes-page';
import { ConsentStringsPage } from '../consent-strings/consent-strings-page';
import { BrandPage, BrandsPage } from '../brands/brands-page';
import { FormPage, NewFormPage } from '../forms/form-page';
import { FormsPage } from '../forms/forms-page';
import { MailPage } from '../mail/mail-page';
import { KeysPage } from '../keys/keys-page';
import { LinkPagesPage } from '../link-pages/link-pages-page';
import { LinksPage } from '../links/links-page';
import { NoticePage } from '../notice/notice-page';
import { ImportsPage } from '../imports/imports-page';
import { SuppressionsPage } from '../suppressions/suppressions-page';
import { MembersPage } from '../members/members-page';
import { ConnectorsPage } from '../connectors/connectors-page';
import { OverviewPage } from '../overview/overview-page';
import { RetentionPage } from '../retention/retention-page';
import { SecretsPage } from '../secrets/secrets-page';
import { useSession } from '../session/session-context';
import { SettingsPage } from '../settings/settings-page';
import { useOrganization } from '../settings/use-organization';
import { Brand } from '../ui/brand';
import { Icon } from '../ui/icon';
import { Page } from '../ui/layout';
import { Empty } from '../ui/states';
import { ReceiptPage } from '../users/receipt-page';
import { UserPage } from '../users/user-page';
import { UsersPage } from '../users/users-page';
import { EditWebhookPage, NewWebhookPage } from '../webhooks/webhook-form-pages';
import { WebhookPage } from '../webhooks/webhook-page';
import { WebhooksPage } from '../webhooks/webhooks-page';
import { Account } from './account';
import { ErrorBoundary } from './error-boundary';
import { type Route, href, parseRoute, useHash } from './route';
import { SECTIONS, useSections } from './sections';
import { Warnings } from './warnings';
import './shell.css';

function Closed({ label }: { label: string }): ReactNode {
  return (
    <Page title={label}>
      <Empty title="Your role does not include this page">Choose one from the menu, or ask an admin.</Empty>
    </Page>
  );
}

function pageFor(section: string, { segments, query }: Route, onSettingsSaved: () => void): ReactNode {
  const [, id, view] = segments;
  switch (section) {
    case 'users':
      if (!id) return <UsersPage />;
      return view === 'receipt' ? <ReceiptPage userId={id} /> : <UserPage id={id} />;
    case 'purposes':
      if (id) return <PurposePage id={id} />;
      return query.has('new') ? <NewPurposePage /> : <PurposesPage />;
    case 'webhooks':
      if (!id) return <WebhooksPage />;
      if (id === 'new') return <NewWebhookPage />;
      return view === 'edit' ? <EditWebhookPage id={id} /> : <WebhookPage id={id} />;
    case 'links':
      return <LinksPage userId={query.get('user') ?? ''} />;
    case 'consent-strings':
      return <ConsentStringsPage />;
    case 'keys':
      return <KeysPage />;
    case 'secrets':
      return <SecretsPage />;
    case 'overview':
      return <OverviewPage />;
    case 'audience':
      return <AudiencePage purpose={query.get('purpose')} regulation={query.get('regulation')} />;
    case 'link-pages':
      return <LinkPagesPage />;
    case 'brands':
      return id ? <BrandPage id={id} /> : <BrandsPage />;
    case 'forms':
      if (!id) return <FormsPage />;
      return id === 'new' ? <NewFormPage /> : <FormPage id={id} />;
    case 'mail':
      return <MailPage />;
    case 'notice':
      return <NoticePage />;
    case 'imports':
      return <ImportsPage id={id} />;
    case 'suppressions':
      return <SuppressionsPage />;
    case 'members':
      return <MembersPage />;
    case 'connectors':
      return <ConnectorsPage id={id} />;
    case 'retention':
      return <RetentionPage />;
    case 'audit':
      return <AuditPage />;
    case 'settings':
      return <SettingsPage onSaved={onSettingsSaved} />;
    default:
      return (
        <Page title="Page not found">
          <Empty title="There is nothing at this address">Choose a page from the menu.</Empty>
        </Page>
      );
  }
}

export function Shell(): ReactNode {
  const { member } = useSession();
  const hash = useHash();
  const route = parseRoute(hash);
  const sections = useSections();
  const current = route.segments[0] ?? sections[0]?.[0] ?? 'overview';
  const closed = member && SECTIONS.find((entry) => entry[0] === current && !sections.includes(entry));
  const organization = useOrganization();

  return (
    <div className="shell">
      <header className="sidebar">
        <Brand />
        <nav aria-label="Main">
          {sections.map(([section, label]) => (
            <a key={section} href={href([section])} aria-current={section === current ? 'page' : undefined}>
              <Icon name={section} />
              {label}
            </a>
          ))}
        </nav>
        <Account organizationName={organization.data?.name} />
      </header>
      <main>
        <Warnings />
        <ErrorBoundary key={hash}>
          {closed ? <Closed label={closed[1]} /> : pageFor(current, route, organization.reload)}
        </ErrorBoundary>
      </main>
    </div>
  );
}
