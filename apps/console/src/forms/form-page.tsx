import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import type { FormInput, PublicForm } from '../api/types';
import { useResource } from '../api/use-resource';
import { goTo } from '../app/route';
import { BrandField } from '../brands/brand-field';
import { CatalogueContext, useCatalogue } from '../catalogue/use-catalogue';
import { PreviewCard } from '../link-pages/preview-card';
import { ListedPurposes } from '../links/listed-purposes';
import { MailSetupNotice } from '../mail/setup-notice';
import { useMay, useSession } from '../session/session-context';
import { CopyField } from '../ui/copy';
import { ConfirmButton } from '../ui/dialog';
import { SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, Page } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { splitLines } from '../ui/text';
import { useToast } from '../ui/toasts';
import { useSharedDraft } from '../ui/use-shared-draft';
import { SignUpsCard } from './sign-ups';
import './forms.css';

export const FORM_TYPES = { signup: 'Sign-up', preferences: 'Link to preferences' };

const BACK = { label: 'Forms', to: ['forms'] };
const PURPOSE_HINTS = {
  signup: 'One ID on each line. With one, sending the form is the choice. With several, people tick what they want.',
  preferences: 'Optional. One ID on each line. Without any, the page lists those of the brand.',
};

function PublishCard({ form, language }: { form: PublicForm; language?: string }): ReactNode {
  const html = useResource(`${form.updated_at} ${language}`, (api) =>
    dataOf(api.GET('/v1/forms/{id}/html', { params: { path: { id: form.id }, query: { language } } })),
  );
  return (
    <Card
      title="Publish"
      actions={
        <a href={form.url} target="_blank" rel="noreferrer">
          Open page
        </a>
      }
    >
      <CopyField label="Page" value={form.url} />
      <div className="snippet">
        <Loaded resource={html}>{(loaded) => <CopyField label="HTML for your site" value={loaded.html} />}</Loaded>
      </div>
      <p className="hint">
        The HTML shows today's wording, and records that. Copy it again after you reword a purpose.
      </p>
    </Card>
  );
}

type Draft = Record<'name' | 'purposes_id' | 'brand_id' | 'regulation', string> & Pick<PublicForm, 'type'>;

const draftOf = (form?: PublicForm): Draft => ({
  type: form?.type ?? 'signup',
  name: form?.name ?? '',
  purposes_id: form?.purposes_id.join('\n') ?? '',
  brand_id: form?.brand_id ?? '',
  regulation: form?.regulation ?? 'gdpr',
});

function Builder({ form, onSaved }: { form?: PublicForm; onSaved?: () => void }): ReactNode {
  const { api } = useSession();
  const [toast, catalogue] = [useToast(), useCatalogue()];
  const own = byId(form?.id ?? '');
  const { draft, bind, save } = useSharedDraft(form, draftOf, () => api.GET('/v1/forms/{id}', own));
  const [typedLanguage, setLanguage] = useState('');
  const { type, name, regulation } = draft;
  const purposes_id = splitLines(draft.purposes_id);
  const input: FormInput = { type, name, regulation, purposes_id, brand_id: draft.brand_id || undefined };
  const language = typedLanguage.trim().length > 1 ? typedLanguage.trim() : undefined;

  async function submit(): Promise<void> {
    if (form)
      await save((headers) =>
        api.PATCH('/v1/forms/{id}', { ...own, headers, body: { ...input, brand_id: input.brand_id ?? null } }),
      );
    else goTo('forms', (await dataOf(api.POST('/v1/forms', { body: input }))).id);
    toast('Form saved.');
    onSaved?.();
  }

  return (
    <div className="columns link-pages">
      <div className="stack wide">
        <Card title="Form">
          <Form submit={form ? 'Save form' : 'Create form'} onSubmit={submit}>
            <TextField
              label="Name"
              required
              placeholder="Footer"
              hint="For you. Visitors do not see it."
              {...bind('name')}
            />
            <div className="field-row">
              {!form && <SelectField label="Type" options={FORM_TYPES} {...bind('type')} />}
              <TextField label="Regulation" required {...bind('regulation')} />
            </div>
            <BrandField {...bind('brand_id')} />
            <CatalogueContext value={catalogue}>
              <ListedPurposes hint={PURPOSE_HINTS[type]} {...bind('purposes_id')} />
            </CatalogueContext>
            <TextField
              label="Language of the preview and the HTML"
              placeholder="de"
              hint="The page itself follows the visitor's browser. Its texts and those of the mail are the brand's, under Link pages or Brands."
              name="language"
              value={typedLanguage}
              onChange={setLanguage}
            />
          </Form>
        </Card>
        {form && <PublishCard form={form} language={language} />}
      </div>
      {type === 'signup' && purposes_id.length === 0 ? (
        <Card title="Preview">
          <Empty title="Nothing to ask for yet">Add a purpose, and the form appears here.</Empty>
        </Card>
      ) : (
        <PreviewCard
          input={{ form: { ...input, name: 'Preview' }, language }}
          load={(api, body) => api.POST('/v1/forms/preview', { body })}
        />
      )}
    </div>
  );
}

export function NewFormPage(): ReactNode {
  return (
    <Page title="New form" back={BACK}>
      <MailSetupNotice />
      <Builder />
    </Page>
  );
}

export function FormPage({ id }: { id: string }): ReactNode {
  const { api } = useSession();
  const [toast, may] = [useToast(), useMay()];
  const resource = useResource(id, (api) => dataOf(api.GET('/v1/forms/{id}', byId(id))));

  async function remove(): Promise<void> {
    await api.DELETE('/v1/forms/{id}', byId(id));
    toast('Form deleted.');
    goTo('forms');
  }

  return (
    <Page
      title={resource.data?.name ?? 'Form'}
      back={BACK}
      actions={
        <ConfirmButton label="Delete" question="Delete this form?" verb="Delete form" onConfirm={remove}>
          Its page stops working, and so does its HTML on your site. Links that it has mailed keep working.
        </ConfirmButton>
      }
    >
      <MailSetupNotice />
      {may('read') && <SignUpsCard days={30} formId={id} />}
      <Loaded resource={resource}>{(form) => <Builder form={form} onSaved={resource.reload} />}</Loaded>
    </Page>
  );
}
