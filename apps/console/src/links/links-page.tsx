import { type ReactNode, useEffect, useRef, useState } from 'react';
import { dataOf } from '../api/api';
import type { Link } from '../api/types';
import { useSession } from '../session/session-context';
import { CopyField } from '../ui/copy';
import { CheckField, SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, Page } from '../ui/layout';
import { Empty, Notice } from '../ui/states';
import { useDraft } from '../ui/use-draft';
import { Time } from '../ui/values';
import { ChoiceRows } from './choice-rows';
import { type LinkDraft, NEW_LINK, inputOf } from './link-draft';

/** The URL is text and not an anchor, because opening it would make the choice in the user's name. */
function CreatedLink({ link }: { link: Link }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => ref.current?.focus(), [link]);

  return (
    <div ref={ref} className="stack" tabIndex={-1}>
      <Notice tone="good">
        <span>
          Whoever opens this link acts for <bdi>{link.organization_user_id}</bdi>, until <Time at={link.expires_at} />.
        </span>
      </Notice>
      <CopyField label="Link" value={link.url} />
      <CopyField
        label="Email headers"
        value={`List-Unsubscribe-Post: ${link.list_unsubscribe_post}\nList-Unsubscribe: ${link.list_unsubscribe}`}
      />
      <p className="hint">
        With these two headers, a mailbox shows its own unsubscribe button. For that the link must be HTTPS, and your
        DKIM signature must cover both.
      </p>
    </div>
  );
}

export function LinksPage({ userId }: { userId: string }): ReactNode {
  const { api } = useSession();
  const { draft, bind } = useDraft({ ...NEW_LINK, organization_user_id: userId });
  const [created, setCreated] = useState<{ link: Link; from: LinkDraft }>();

  async function create(): Promise<void> {
    setCreated({ link: await dataOf(api.POST('/v1/consents/links', { body: inputOf(draft) })), from: draft });
  }

  return (
    <Page title="Links" lead="A link records a choice for one user, or opens their preferences. They need not sign in.">
      <div className="columns">
        <Card title="Build a link">
          <Form submit="Create link" onSubmit={create}>
            <TextField label="Organization user ID" required placeholder="crm-77" {...bind('organization_user_id')} />
            <div className="field-row">
              <SelectField
                label="Action"
                options={{
                  'event.create': 'Record choices',
                  'event.update': 'Confirm a pending event',
                  preferences: 'Open the preference page',
                }}
                {...bind('action')}
              />
              {draft.action !== 'event.update' ? (
                <TextField label="Regulation" required {...bind('event.regulation')} />
              ) : (
                <TextField label="Event ID" required {...bind('event.id')} />
              )}
            </div>
            {draft.action === 'event.create' && <ChoiceRows {...bind('choices')} />}
            <TextField
              label="Redirect to"
              type="url"
              placeholder="https://www.example.com/unsubscribed"
              hint="Optional. Without it, a page tells the user what was saved."
              {...bind('redirect_url')}
            />
            <TextField
              label="Language"
              placeholder="de"
              hint="Optional. Without it, pages are in the language of the user's browser."
              {...bind('language')}
            />
            <div className="field-row">
              <TextField label="Valid for" type="number" min={1} required {...bind('lifetime')} />
              <SelectField
                label="Unit"
                options={{ minutes: 'Minutes', hours: 'Hours', days: 'Days' }}
                {...bind('unit')}
              />
            </div>
            {draft.action !== 'preferences' && (
              <CheckField
                label="Ask for confirmation"
                hint="The link shows a button, so that a mail scanner cannot act by opening it."
                {...bind('confirm')}
              />
            )}
          </Form>
        </Card>
        <Card title="Your link">
          {/* It goes once the form changes, so that one user's link is not copied as another's. */}
          {created?.from === draft ? (
            <CreatedLink link={created.link} />
          ) : (
            <Empty title="No link yet">Fill in the form, and the link appears here with its email headers.</Empty>
          )}
        </Card>
      </div>
    </Page>
  );
}
