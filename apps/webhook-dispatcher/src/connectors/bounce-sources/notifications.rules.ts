import type { BounceSourceType } from '@assent/contracts';
import { type JsonRecord, isRecord } from '@assent/validation';
import { type Bounce, jsonIn } from '../tools/answers.rules';

/** It is shown as a link, so it must be Amazon's. */
const SNS_URL = /^https:\/\/sns\.[a-z]{2}(-[a-z]+)+-\d\.amazonaws\.com(\.cn)?\/[!-~]{0,2000}$/;

export interface Notification {
  bounces: Bounce[];
  subscribeUrl?: string;
}

const record = (value: unknown): JsonRecord => (isRecord(value) ? value : {});
const records = (value: unknown): JsonRecord[] => [value].flat().filter(isRecord);

const bounceOf = (address: unknown, reason: Bounce['reason']): Bounce[] =>
  typeof address === 'string' ? [{ address, reason }] : [];

/** With raw message delivery, there is no envelope. */
function fromSes(json: unknown): Notification {
  const envelope = record(json);
  const { Type, SubscribeURL, Message } = envelope;
  if (Type === 'SubscriptionConfirmation' && typeof SubscribeURL === 'string' && SNS_URL.test(SubscribeURL))
    return { bounces: [], subscribeUrl: SubscribeURL };

  const message = typeof Message === 'string' ? record(jsonIn(Buffer.from(Message))) : envelope;
  const [type, bounce, complaint] = [
    message.notificationType ?? message.eventType,
    record(message.bounce),
    record(message.complaint),
  ];
  const of = (recipients: unknown, reason: Bounce['reason']): Notification => ({
    bounces: records(recipients).flatMap(({ emailAddress }) => bounceOf(emailAddress, reason)),
  });
  if (type === 'Bounce' && bounce.bounceType === 'Permanent') return of(bounce.bouncedRecipients, 'bounce');
  const isComplaint = type === 'Complaint' && complaint.complaintFeedbackType !== 'not-spam';
  return isComplaint ? of(complaint.complainedRecipients, 'complaint') : { bounces: [] };
}

function fromSendGrid(json: unknown): Notification {
  const bounces = records(json).flatMap(({ event, type, email }) => {
    if (event === 'spamreport') return bounceOf(email, 'complaint');
    return event === 'bounce' && type !== 'blocked' ? bounceOf(email, 'bounce') : [];
  });
  return { bounces };
}

/** The hard bounces and complaints in a mail server's notification. Soft bounces and other events change nothing. */
export const READERS: Record<BounceSourceType, (json: unknown) => Notification> = {
  ses: fromSes,
  sendgrid: fromSendGrid,
};
