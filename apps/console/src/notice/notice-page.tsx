import { type ReactNode, useState } from 'react';
import { type Api, allByOffset, dataOf } from '../api/api';
import type { CataloguePurpose, Partner } from '../api/types';
import { useResource } from '../api/use-resource';
import { Catalogue } from '../catalogue/catalogue';
import { loadPurposes } from '../catalogue/use-catalogue';
import { languagesIn } from '../link-pages/pages-draft';
import { AddLanguage } from '../link-pages/text-fields';
import { useMay, useSession } from '../session/session-context';
import { useOrganization } from '../settings/use-organization';
import { CopyField } from '../ui/copy';
import { CheckField, SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, Page } from '../ui/layout';
import { Loaded, Notice } from '../ui/states';
import { useToast } from '../ui/toasts';
import { useSharedDraft } from '../ui/use-shared-draft';
import { AnswersCard } from './answers-card';
import { ItemFields } from './item-fields';
import { REGULATIONS, type Settings, type Texts, draftOf, patchOf } from './notice-draft';
import { NoticePreview } from './notice-preview';
import { NoticeTextFields } from './text-fields';
import '../link-pages/link-pages.css';
import './notice.css';

const POSITIONS = {
  bottom: 'Bottom',
  'bottom-left': 'Bottom left',
  'bottom-right': 'Bottom right',
  top: 'Top',
  popup: 'Over the page',
};
const DAYS = { type: 'number', min: 0, max: 400, step: 'any', required: true };

interface Loads {
  settings: Settings;
  shipped: Texts;
  brands: Record<string, string>;
  purposes: CataloguePurpose[];
  partners: Partner[];
}

async function load(api: Api, mayRead: boolean): Promise<Loads> {
  const [settings, shipped, brands, purposes, partners] = await Promise.all([
    dataOf(api.GET('/v1/notice')),
    dataOf(api.GET('/v1/notice/texts')),
    allByOffset((query) => api.GET('/v1/brands', { params: { query } })),
    mayRead ? loadPurposes(api) : [],
    mayRead ? allByOffset((query) => api.GET('/v1/metadata/partners', { params: { query } })) : [],
  ]);
  const names = Object.fromEntries(brands.map(({ id, name }) => [id, name]));
  return {
    settings,
    shipped: shipped as Texts,
    brands: { '': 'That of the link pages', ...names },
    purposes,
    partners,
  };
}

function TagCard(): ReactNode {
  const { data } = useOrganization();
  return (
    <Card title="The tag">
      {data && (
        <CopyField
          label="Script tag"
          value={`<script src="${location.origin}/v1/notice.js?key=${data.public_key}" async></script>`}
        />
      )}
      <p className="hint">It has no IAB TCF, so it cannot serve a site whose ad partners require that.</p>
    </Card>
  );
}

function Editor({ settings, shipped, brands, purposes, partners }: Loads): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const mayRead = useMay()('read');
  const state = useSharedDraft(settings, draftOf, () => api.GET('/v1/notice'));
  const { draft, bind, stored: saved } = state;
  const [language, setLanguage] = useState('en');
  const asked = saved.purposes_id?.filter((id) => !saved.essential_purposes_id?.includes(id)) ?? [];

  async function save(): Promise<void> {
    await state.save((headers) => api.PATCH('/v1/notice', { headers, body: patchOf(draft, saved) }));
    toast('Notice saved.');
  }

  return (
    <>
      {asked.length === 0 && <Notice tone="warn">Visitors see no banner until you save a purpose to ask about.</Notice>}
      {asked.length > 0 && mayRead && <AnswersCard asked={asked} catalogue={new Catalogue(purposes)} />}
      <TagCard />
      <div className="columns link-pages">
        <Form submit="Save notice" onSubmit={save}>
          {mayRead ? (
            <ItemFields state={state} purposes={purposes} partners={partners} />
          ) : (
            <Notice>To choose purposes and vendors, your key needs the scope read.</Notice>
          )}
          <Card title="Look">
            <div className="field-row">
              <SelectField label="Position" options={POSITIONS} {...bind('position')} />
              <SelectField label="Brand" options={brands} {...bind('brand_id')} />
            </div>
            <CheckField
              label="Show a button that reopens the dialog"
              hint="Without it, your site needs a control that calls Didomi.preferences.show()."
              {...bind('reopen_button')}
            />
          </Card>
          <Card title="Rules">
            <div className="field-row">
              <TextField label="Days that a grant lasts" {...DAYS} {...bind('consent_duration')} />
              <TextField label="Days that a refusal lasts" {...DAYS} {...bind('denied_consent_duration')} />
            </div>
            <SelectField label="Regulation" options={REGULATIONS} {...bind('regulation')} />
            <TextField
              label="Places with another regulation"
              rows={2}
              hint="One on each line, as in US-CA cpra. They count once the gateway has ASSENT_COUNTRY_HEADER."
              {...bind('regulations_by_place')}
            />
            <SelectField
              label="After a logout"
              options={{ restore: "The device's own choices return", keep: "The account's choices stay" }}
              {...bind('on_logout')}
            />
            <SelectField
              label="Where device and account differ at a login"
              options={{ refusal: 'The refusal wins', latest: 'The latest choice wins' }}
              {...bind('on_conflict')}
            />
          </Card>
          <Card title="Texts">
            <SelectField
              name="language"
              label="Language"
              options={languagesIn([shipped, draft.texts], [language])}
              hint="An empty field keeps Assent's text. All but the English ones are model-translated."
              value={language}
              onChange={setLanguage}
            />
            <NoticeTextFields language={language} shipped={shipped} {...bind('texts')} />
            <AddLanguage onAdd={setLanguage} />
          </Card>
        </Form>
        <NoticePreview input={{ language, settings: { ...patchOf(draft, saved), purposes_id: draft.purposes_id } }} />
      </div>
    </>
  );
}

export function NoticePage(): ReactNode {
  const mayRead = useMay()('read');
  const resource = useResource('notice', (api) => load(api, mayRead));
  return (
    <Page title="Notice" lead="The banner and the dialog that ask your site's visitors for consent.">
      <Loaded resource={resource}>{(loads) => <Editor {...loads} />}</Loaded>
    </Page>
  );
}
