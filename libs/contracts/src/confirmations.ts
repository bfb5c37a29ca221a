import type { ConsentEvent, EventInput } from '@assent/event-schema';
import { HttpUrl, Shape, WholeNumber } from '@assent/validation';
import type { OrganizationCall, WriteOptions } from './call';
import { type Letter, MailOptions, type QueuedMail } from './mails';
import type { UserSelector } from './users';

export const CONFIRMATION_SECONDS = 7 * 86_400;

@Shape({ example: { language: 'de' } })
export class ConfirmationInput extends MailOptions {
  @WholeNumber({ optional: true, min: 1, max: 30 * 86_400, description: 'Of the link, in seconds. Default: 7 days.' })
  lifetime?: number;

  @HttpUrl({ optional: true, description: 'Where the person goes once they have confirmed.' })
  redirect_url?: string;
}

/** What the links service needs to make the link that confirms. */
export interface ConfirmationRequest {
  organizationUserId: string;
  letter: Letter;
  baseUrl: string;
  options?: ConfirmationInput;
}

export interface LinkedLetter {
  letter: Letter;
  url: string;
  expiresAt: string;
}

export interface NewPendingEvent extends WriteOptions {
  event: EventInput & { id: string };
}

export interface ConfirmationSubjects {
  /** The event with its user's present ID. It must be pending. */
  'assent.confirmations.find': OrganizationCall<
    { id: string; user: UserSelector },
    { event: ConsentEvent; organizationUserId: string }
  >;
  /** The links service adds the link to each of these two, and passes it on to the `queue` below. */
  'assent.confirmations.send': OrganizationCall<ConfirmationRequest & { id: string }, QueuedMail>;
  'assent.confirmations.record': OrganizationCall<ConfirmationRequest & NewPendingEvent, ConsentEvent>;
  'assent.confirmations.queue': OrganizationCall<LinkedLetter & { id: string; organizationUserId: string }, QueuedMail>;
  /** Stores the event and its mail together. A form's event is dropped if the mailbox has had enough. */
  'assent.confirmations.queue-with-event': OrganizationCall<
    LinkedLetter & NewPendingEvent & { form?: { id: string; address: string } },
    ConsentEvent | null
  >;
}
