import type { ReactNode } from 'react';
import { allByOffset, dataOf } from '../api/api';
import type { CataloguePurpose } from '../api/types';
import { useResource } from '../api/use-resource';
import { useSession } from '../session/session-context';
import { CheckField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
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

  async function submit(): Promise<void> {
    const body = bodyOf(draft, purpose);
    const saving = purpose
      ? save((headers) => api.PATCH('/v1/metadata/purposes/{id}', { params, headers, body }))
      : dataOf(
          api.POST('/v1/metadata/purposes', {
            body: { ...body, description: body.description ?? {}, details: body.details ?? {} },
          }),
        );
    onSaved(await saving);
  }

  return (
    <Form submit={purpose ? 'Save purpose' : 'Create purpose'} onSubmit={submit}>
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
    </Form>
  );
}
