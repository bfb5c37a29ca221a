import type { Schemas } from '@assent/client';

export type Connector = Schemas['Connector'];
export type Comparison = Schemas['Comparison'];
export type Contact = Schemas['ConnectorContact'];
export type ToolType = Connector['type'];

export const TOOL_NAMES: Record<ToolType, string> = { mailchimp: 'Mailchimp', brevo: 'Brevo', listmonk: 'listmonk' };

export const KEY_HINTS: Record<ToolType, string> = {
  mailchimp: 'It ends in its data center, such as -us21.',
  brevo: 'An API key, and not an SMTP key.',
  listmonk: 'An API user and its token, as user:token.',
};

export const PITFALLS: Record<ToolType, string[]> = {
  mailchimp: [
    'Mailchimp may refuse to subscribe someone again who unsubscribed or bounced there. They must use its own form.',
    'An erasure deletes the member for good. Mailchimp then takes that address only through its own form.',
    'A campaign’s own unsubscribe link leaves the whole audience, so give each purpose an audience of its own.',
  ],
  brevo: [
    'Brevo’s blocklist covers every list. Someone who unsubscribes there refuses every purpose that is connected to it.',
    'A refusal here only takes them off this list. Campaigns to other lists or segments still reach them.',
    'After a new grant, Assent lifts the blocklist only for someone who is on no other list.',
    'Brevo takes ten requests a second, so a first sync manages about 16,000 people an hour.',
  ],
  listmonk: [
    'listmonk has no webhooks. Assent reads the whole list again and again, less often the longer it is.',
    'Its blocklist covers every list, and Assent never lifts it.',
    'An import that is marked as confirmed looks just like a confirmed opt-in.',
    'It must be version 6.1 or later. The API user needs to read and manage subscribers, and to read lists and bounces.',
  ],
};

/** What differs, and what a repair does about it. */
export const DIFFERENCES: Record<keyof Comparison['counts'], [found: string, repair: string]> = {
  still_subscribed: ['Must not be mailed, but subscribed there', 'Unsubscribe there'],
  erased: ['Erased here', 'Delete there'],
  unsubscribed_there: ['Unsubscribed there', 'Store the refusal'],
  undeliverable: ['Bounced or complained there', 'Put on the do-not-contact list'],
  missing: ['May be mailed, but not on the list', 'Subscribe there'],
  granted_since: ['Granted again after unsubscribing', 'Subscribe there again'],
  opted_in: ['Confirmed an opt-in there', 'Store the grant'],
  no_consent: ['Subscribed there, with no consent here', 'Nothing'],
};

export const STANDINGS: Record<Contact['standing'], string> = {
  granted: 'Granted',
  refused: 'Refused',
  expired: 'Lapsed',
  no_choice: 'No choice',
  unknown: 'Unknown',
  suppressed: 'Do not contact',
  moved: 'A former address',
  erased: 'Erased',
};
