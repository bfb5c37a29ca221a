import { type ReactNode, useState } from 'react';
import { dataOf } from '../api/api';
import { Failure } from '../api/failure';
import type { Link } from '../api/types';
import { warningsIn } from '../api/warning-log';
import { BrandField } from '../brands/brand-field';
import { CatalogueContext, useCatalogue } from '../catalogue/use-catalogue';
import { useSession } from '../session/session-context';
import { CheckField, SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, Page } from '../ui/layout';
import { Empty, Notice } from '../ui/states';
import { useDraft } from '../ui/use-draft';
import { ChoiceRows } from './choice-rows';
import { CreatedLink } from './created-link';
import { type LinkDraft, NEW_LINK, grants, inputOf } from './link-draft';
import { ListedPurposes } from './listed-purposes';
import { PendingPicker } from './pending-picker';

export function LinksPage({ userId }: { userId: string }): ReactNode {
  const { api } = useSession();
  const catalogue = useCatalogue();
  const { draft, bind, change } = useDraft({ ...NEW_LINK, organization_user_id: userId });
  const [created, setCreated] = useState<{ link: Link; isWarned: boolean; from: LinkDraft }>();

  async function create(): Promise<void> {
    setCreated(undefined);
    if (draft.action === 'event.update' && draft['event.id'] === '') throw new Failure('Choose a pending event.');
    const answer = api.POST('/v1/consents/links', { body: inputOf(draft) });
    setCreated({ link: await dataOf(answer), isWarned: warningsIn((await answer).response).length > 0, from: draft });
  }

  return (
    <Page title="Links" lead="A link records a choice for one user, or opens their preferences. They need not sign in.">
      <div className="columns">
        <Card title="Build a link">
          <Form submit="Create link" onSubmit={create}>
            <TextField
              label="Organization user ID"
              required
              placeholder="crm-77"
              {...bind('organization_user_id')}
              onChange={(organization_user_id) => change({ organization_user_id, 'event.id': '' })}
            />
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
              {draft.action !== 'event.update' && (
                <TextField label="Regulation" required {...bind('event.regulation')} />
              )}
            </div>
            <CatalogueContext value={catalogue}>
              {draft.action === 'event.create' && <ChoiceRows {...bind('choices')} />}
              {draft.action === 'event.update' && (
                <PendingPicker userId={draft.organization_user_id} {...bind('event.id')} />
              )}
              {draft.action === 'preferences' && <ListedPurposes {...bind('purposes_id')} />}
            </CatalogueContext>
            <BrandField {...bind('brand_id')} />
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
                {...bind(grants(draft) ? 'confirmGrant' : 'confirmRefusal')}
              />
            )}
            {grants(draft) && !draft.confirmGrant && (
              <Notice tone="warn">A mail scanner that opens this link would agree in the user's name.</Notice>
            )}
          </Form>
        </Card>
        <Card title="Your link">
          {/* It goes once the form changes, so that one user's link is not copied as another's. */}
          {created?.from === draft ? (
            <CreatedLink {...created} />
          ) : (
            <Empty title="No link yet">Fill in the form, and the link appears here.</Empty>
          )}
        </Card>
      </div>
    </Page>
  );
}
