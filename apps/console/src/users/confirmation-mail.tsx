import type { ReactNode } from 'react';
import type { ConsentEvent } from '../api/types';
import '../mail/mail.css';

/** An integrator may have put anything under this name. */
export function mailIn(event: ConsentEvent | undefined): Record<string, string | undefined> | undefined {
  const texts = Object.entries((event as { confirmation_mail?: object } | undefined)?.confirmation_mail ?? {}).filter(
    ([, value]) => typeof value === 'string',
  );
  return texts.length > 0 ? Object.fromEntries(texts) : undefined;
}

export function ConfirmationMail({ event }: { event: ConsentEvent | undefined }): ReactNode {
  const mail = mailIn(event);
  if (!mail) return null;
  const inUtc = (at = ''): string => `${at.slice(0, 10)} ${at.slice(11, 19)} UTC`;
  return (
    <div className="stack tight">
      <p className="hint">
        To <bdi>{mail.to}</bdi>, queued {inUtc(mail.queued_at)}
        {mail.sent_at && `, sent ${inUtc(mail.sent_at)}`}
      </p>
      <p className="letter" dir="auto">
        <strong>{mail.subject}</strong>
        {`\n\n${mail.text?.trim() ?? ''}`}
      </p>
    </div>
  );
}
