import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import type { LinkPages } from '../api/types';
import { useResource } from '../api/use-resource';
import { TestMailButton } from '../mail/test-mail';
import { useSession } from '../session/session-context';
import { CheckField, SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, Page } from '../ui/layout';
import { Loaded } from '../ui/states';
import { useToast } from '../ui/toasts';
import { useSharedDraft } from '../ui/use-shared-draft';
import { ColorField, LogoField } from './look-fields';
import { type PreviewPage, type TextsByKey, draftOf, languagesIn, patchOf, textsByKey } from './pages-draft';
import { PreviewCard } from './preview-card';
import { AddLanguage, TextFields } from './text-fields';
import './link-pages.css';

const PAGES: Record<PreviewPage, string> = {
  preferences: 'Preferences',
  confirm: 'Confirmation',
  saved: 'Saved',
  subscribed: 'Subscribed',
  unsubscribed: 'Unsubscribed',
  error: 'Error',
  signup_form: 'Sign-up form',
  preferences_form: 'Form for the preference link',
  form_sent: 'After a form',
  confirmation_mail: 'Mail: confirmation',
  preferences_mail: 'Mail: preference link',
};

const MAILS: Partial<Record<PreviewPage, 'confirmation' | 'preferences'>> = {
  confirmation_mail: 'confirmation',
  preferences_mail: 'preferences',
};

/** The link pages' settings, or a brand. */
type Stored = Partial<LinkPages> & { name?: string };
type Draft = ReturnType<typeof draftOf> & { name: string };

interface EditorProps {
  settings: LinkPages;
  shipped: TextsByKey;
  /** None for the default brand. */
  brand?: { id: string; name: string };
  onSaved?: () => void;
}

export function Editor({ settings, shipped, brand, onSaved }: EditorProps): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const own = byId(brand?.id ?? '');
  const { draft, bind, save } = useSharedDraft<Stored, Draft>(
    settings,
    (stored) => ({ ...draftOf(stored as LinkPages), name: stored.name ?? '' }),
    () => (brand ? api.GET('/v1/brands/{id}', own) : api.GET('/v1/link-pages')),
  );
  const { name, ...pages } = draft;
  const [page, setPage] = useState<PreviewPage>('preferences');
  const [language, setLanguage] = useState(settings.default_language);
  const languages = languagesIn([shipped, draft.texts], [draft.default_language, language]);

  async function submit(): Promise<void> {
    const body = patchOf(pages);
    if (brand) await save((headers) => api.PATCH('/v1/brands/{id}', { ...own, headers, body: { ...body, name } }));
    else await save((headers) => api.PATCH('/v1/link-pages', { headers, body }));
    toast(brand ? 'Brand saved.' : 'Link pages saved.');
    onSaved?.();
  }
  const trial = { language, brand_id: brand?.id, settings: patchOf(pages) };

  return (
    <div className="columns link-pages">
      <Form submit={brand ? 'Save brand' : 'Save link pages'} onSubmit={submit}>
        <Card title="Brand">
          {brand && <TextField label="Name" required {...bind('name')} />}
          <LogoField {...bind('logo')} />
          <ColorField {...bind('color')} />
          <TextField
            label="Privacy policy"
            type="url"
            placeholder="https://www.example.com/privacy"
            {...bind('privacy_policy_url')}
          />
          <SelectField
            label="Default language"
            options={languages}
            hint="For readers whose own languages the pages lack."
            {...bind('default_language')}
          />
        </Card>
        <Card title="Preference page">
          <TextField
            label="Purposes to list"
            rows={2}
            hint="One ID on each line, in order. While it is empty, the page lists the whole catalogue. Unsubscribing there covers what it lists."
            {...bind('purposes_id')}
          />
          <CheckField
            label="Digest links may open it"
            hint="Whoever holds any digest link of a user can then see that user's choices there."
            {...bind('allow_digest_preferences')}
          />
        </Card>
        <Card title="Mail">
          <TextField
            label="Sender"
            placeholder="The Daily <hello@example.com>"
            hint="Optional. The mail server must be allowed to send for its domain."
            {...bind('mail_from')}
          />
          <TextField label="Answers go to" placeholder="desk@example.com" hint="Optional." {...bind('reply_to')} />
        </Card>
        <Card title="Texts">
          <div className="field-row">
            <SelectField name="page" label="Page" options={PAGES} value={page} onChange={setPage} />
            <SelectField name="language" label="Language" options={languages} value={language} onChange={setLanguage} />
          </div>
          <p className="hint">
            An empty field keeps Assent's text. All but the English ones are model-translated, so have them checked.{' '}
            <code>{'{organization}'}</code> stands for your name.
          </p>
          <TextFields page={page} language={language} shipped={shipped} {...bind('texts')} />
          <AddLanguage onAdd={setLanguage} />
        </Card>
      </Form>
      <PreviewCard
        input={{ ...trial, page }}
        load={(api, body) => api.POST('/v1/link-pages/preview', { body })}
        actions={MAILS[page] && <TestMailButton input={{ ...trial, type: MAILS[page] }} />}
      />
    </div>
  );
}

export function LinkPagesPage(): ReactNode {
  const resource = useResource('link-pages', (api) =>
    Promise.all([dataOf(api.GET('/v1/link-pages')), dataOf(api.GET('/v1/link-pages/texts'))]),
  );
  return (
    <Page title="Link pages" lead="What people see when they open one of your links.">
      <Loaded resource={resource}>
        {([settings, shipped]) => <Editor settings={settings} shipped={textsByKey(shipped)} />}
      </Loaded>
    </Page>
  );
}
