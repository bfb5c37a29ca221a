import type { ReactNode } from 'react';
import { dataOf } from '../api/api';
import { useResource } from '../api/use-resource';
import { href } from '../app/route';
import { Notice } from '../ui/states';

export function MailSetupNotice(): ReactNode {
  const mode = useResource('setup', (api) => dataOf(api.GET('/v1/mails/setup'))).data?.mode;
  if (mode === undefined || mode === 'smtp') return null;
  return (
    <Notice tone="warn">
      <span>
        <strong>No mail is sent.</strong>{' '}
        {mode === 'outbox' && (
          <>
            It is kept in the{' '}
            <a className="in-text" href={href(['mail'])}>
              outbox
            </a>
            , where you can open its links.{' '}
          </>
        )}
        To send mail, whoever runs Assent sets <code>ASSENT_SMTP_URL</code> and <code>ASSENT_MAIL_FROM</code>.
      </span>
    </Notice>
  );
}
