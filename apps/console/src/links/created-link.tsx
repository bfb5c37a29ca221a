import { type ReactNode, useEffect, useRef } from 'react';
import type { Link } from '../api/types';
import { CopyField } from '../ui/copy';
import { Notice } from '../ui/states';
import { Time } from '../ui/values';

/** The URLs are text and not anchors, because opening one would make the choice in the user's name. */
export function CreatedLink({ link, isWarned }: { link: Link; isWarned: boolean }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => ref.current?.focus(), [link]);

  return (
    <div ref={ref} className="stack" tabIndex={-1}>
      <Notice tone={isWarned ? 'warn' : 'good'}>
        <span>
          {isWarned && <strong>This link came with a warning, so check it before you send it. </strong>}
          Whoever opens this link acts for “<bdi className="verbatim">{link.organization_user_id}</bdi>”, until{' '}
          <Time at={link.expires_at} />.
        </span>
      </Notice>
      <CopyField label="Link" value={link.short_url} />
      {link.list_unsubscribe === null ? (
        <p className="hint">This link has no email headers, since a mailbox's unsubscribe button can only refuse.</p>
      ) : (
        <>
          <CopyField
            label="Email headers"
            value={`List-Unsubscribe-Post: ${link.list_unsubscribe_post}\nList-Unsubscribe: ${link.list_unsubscribe}`}
          />
          <p className="hint">
            With these two headers, a mailbox shows its own unsubscribe button. For that the link must be HTTPS, and
            your DKIM signature must cover both.
          </p>
        </>
      )}
      <details>
        <summary>The long form, which some mail tools cut</summary>
        <CopyField label="Long link" value={link.url} />
      </details>
    </div>
  );
}
