import type { Scope, Task } from '@assent/contracts';
import type { ReactNode } from 'react';
import type { Query } from '../api/url';
import { useMay } from '../session/session-context';
import type { IconName } from '../ui/icon';
import { href } from './route';

/** Each with the task that a member's role needs to use it, and the scopes of which a key needs one. */
export const SECTIONS: [section: IconName, label: string, task: Task, ...scopes: Scope[]][] = [
  ['overview', 'Overview', 'statistics', 'read'],
  ['users', 'Users', 'look_up', 'read'],
  ['audience', 'Audience', 'audiences', 'read'],
  ['links', 'Links', 'audiences', 'write'],
  ['imports', 'Imports', 'imports', 'write'],
  ['suppressions', 'Do not contact', 'do_not_contact', 'read'],
  ['purposes', 'Purposes', 'basics', 'read'],
  ['forms', 'Forms', 'pages', 'read', 'manage'],
  ['mail', 'Mail', 'pages', 'read'],
  ['notice', 'Notice', 'pages', 'manage'],
  ['connectors', 'Mail tools', 'administer', 'manage'],
  ['webhooks', 'Webhooks', 'administer', 'manage'],
  ['retention', 'Retention', 'retention', 'rewrite'],
  ['link-pages', 'Link pages', 'pages', 'manage'],
  ['brands', 'Brands', 'pages', 'manage'],
  ['consent-strings', 'Consent strings', 'administer', 'read'],
  ['members', 'Members', 'oversee', 'manage'],
  ['keys', 'API keys', 'oversee', 'manage'],
  ['secrets', 'Secrets', 'administer', 'manage'],
  ['audit', 'Audit', 'oversee', 'manage'],
  ['settings', 'Settings', 'basics', 'read', 'manage'],
];

/** Those that the session can use. */
export function useSections(): typeof SECTIONS {
  const may = useMay();
  return SECTIONS.filter(([, , task, ...scopes]) => scopes.some((scope) => may(scope, task)));
}

/** A link to another section, or only its text for somebody who could not use that. */
export function SectionLink({ to, query, children }: { to: string[]; query?: Query; children: ReactNode }): ReactNode {
  const isOpen = useSections().some(([section]) => section === to[0]);
  return isOpen ? <a href={href(to, query)}>{children}</a> : <span>{children}</span>;
}
