import type { Call } from './call';
import type { Attempt } from './deliveries';
import type { Letter, MailSetup, MailStatus } from './mails';

/** A dispatcher has a mail to itself for this long after it last said that it holds it. */
export const MAIL_LEASE_MS = 10_000;

export interface OutgoingMail {
  id: string;
  to: string;
  /** With its link. */
  letter: Letter;
  isFromForm: boolean;
  createdAt: string;
  failures: number;
  firstAttemptAt: string | null;
}

export interface MailOutcome {
  id: string;
  status: MailStatus;
  /** None for the outbox. */
  attempt?: Attempt;
  retryInMs: number;
  /** The attempt does not move along the retry schedule. */
  isExcused?: boolean;
}

export interface MailQueueSubjects {
  /** For a dispatcher: records outcomes, renews its hold on some mails, and gives it up to `room` more. It may be repeated. */
  'assent.mail-queue.exchange': Call<{ outcomes: MailOutcome[]; holding: string[]; room: number }, OutgoingMail[]>;
  /** Answered by the dispatcher, which alone has the mail server's settings. */
  'assent.mail-queue.setup': Call<object, MailSetup>;
}
