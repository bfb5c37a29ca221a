import type { Schemas } from '@assent/client';
import { type ReactNode, useState } from 'react';
import { allByOffset, dataOf } from '../api/api';
import type { CataloguePurpose } from '../api/types';
import { useResource } from '../api/use-resource';
import { useSession } from '../session/session-context';
import { CheckField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Notice } from '../ui/states';
import { counted } from '../ui/text';
import type { Binding } from '../ui/use-draft';
import { useSharedDraft } from '../ui/use-shared-draft';
import { bodyOf, changesWording, draftOf } from './purpose-draft';
import { mainText } from './texts';
import { TranslationRows } from './translation-rows';

function PreferenceChecks({ name, value: chosen, onChange }: Binding<string[]>): ReactNode {
  const { data = [] } = useResource('preferences', (api) =>
    allByOffset((query) => api.GET('/v1/preferences', { params: { query } })),
  );
  if (data.length === 0) return null;
  return (
    <fieldset className="field">
      <legend>Preferences</legend>
      {data.map(({ id, name: text }) => (
        <CheckField
          key={id}
          name={`${name}.${id}`}
          label={mainText(text) ?? id}
          value={chosen.includes(id)}
          onChange={(isOn) => onChange(isOn ? [...chosen, id] : chosen.filter((other) => other !== id))}
        />
      ))}
    </fieldset>
  );
}

interface Props {
  /** Absent for a new one. */
  purpose?: CataloguePurpose;
  onSaved: (purpose: CataloguePurpose) => void;
}

export function PurposeForm({ purpose: loaded, onSaved }: Props): ReactNode {
  const { api } = useSession();
  const params = { path: { id: loaded?.id ?? '' }, query: { $translations: true } };
  const {
    draft,
    bind,
    stored: purpose,
    save,
  } = useSharedDraft(loaded, draftOf, () => api.GET('/v1/metadata/purposes/{id}', { params }));
  const [previewed, setPreviewed] = useState<{ of: object; change: Schemas['AudienceChange'] }>();
  const change = previewed?.of === draft ? previewed.change : undefined;

  async function submit(): Promise<void> {
    const [body, id] = [bodyOf(draft, purpose), purpose?.id ?? draft.id.trim()];
    if (id && !change) {
      const found = await dataOf(api.POST('/v1/metadata/purposes/preview', { body: { ...body, id } }));
      if (found.gains + found.loses > 0 || !found.is_complete) return setPreviewed({ of: draft, change: found });
    }
    const saving = purpose
      ? save((headers) => api.PATCH('/v1/metadata/purposes/{id}', { params, headers, body }))
      : dataOf(
          api.POST('/v1/metadata/purposes', {
            body: { ...body, description: body.description ?? {}, details: body.details ?? {} },
          }),
        );
    onSaved(await saving);
    setPreviewed(undefined);
  }

  return (
    <Form submit={change ? 'Save anyway' : purpose ? 'Save purpose' : 'Create purpose'} onSubmit={submit}>
      <div className="field-row">
        <TextField
          label="ID"
          placeholder="newsletter"
          readOnly={purpose !== undefined}
          hint={purpose ? 'It cannot be changed.' : 'What events call it. Generated if empty.'}
          {...bind('id')}
        />
        <TextField label="Other ID" hint="Optional. Events may use it too." {...bind('namespaces.custom')} />
      </div>
      <TranslationRows {...bind('translations')} />
      <TextField
        label="Lifetime in days"
        type="number"
        min={1}
        hint="A grant lapses after this long. With an empty field, it never does."
        {...bind('lifetime_days')}
      />
      <PreferenceChecks {...bind('preferences_id')} />
      {purpose && changesWording(draft, purpose) && (
        <CheckField
          label="This change needs new consent"
          hint="Saving makes a new version. With this on, every earlier grant lapses now, and that cannot be undone."
          {...bind('requires_new_consent')}
        />
      )}
      {change && (
        <Notice tone="warn">
          This changes who may be contacted: {!change.is_complete && 'at least '}
          {counted(change.gains, 'user')} would join the audience, and {counted(change.loses, 'user')} would leave it.
        </Notice>
      )}
    </Form>
  );
}
