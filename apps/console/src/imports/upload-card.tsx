import { type DragEvent, type ReactNode, useState } from 'react';
import { goTo } from '../app/route';
import { useCatalogue } from '../catalogue/use-catalogue';
import { useSession } from '../session/session-context';
import { GIVEN_REASONS } from '../suppressions/reasons';
import { SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card } from '../ui/layout';
import { useDraft } from '../ui/use-draft';
import type { Import } from './types';

const KINDS = { choices: 'Subscribers, or people who left', suppressions: 'Addresses for the do-not-contact list' };

function DropZone({ file, onFile }: { file?: File; onFile: (file?: File) => void }): ReactNode {
  function drop(event: DragEvent): void {
    event.preventDefault();
    onFile(event.dataTransfer.files[0]);
  }
  return (
    <label className="drop-zone" onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      <strong>{file ? <bdi>{file.name}</bdi> : 'Drop a file here, or choose one'}</strong>
      <span className="hint">A CSV file, or the ZIP that Mailchimp exports. Up to 200 MB.</span>
      <input
        type="file"
        aria-label="File"
        accept=".csv,.tsv,.txt,.zip"
        onChange={(event) => onFile(event.target.files?.[0])}
      />
    </label>
  );
}

export function UploadCard(): ReactNode {
  const { api } = useSession();
  const catalogue = useCatalogue();
  const [file, setFile] = useState<File>();
  const { draft, bind } = useDraft<{ kind: keyof typeof KINDS; purpose: string; suppress: keyof typeof GIVEN_REASONS }>(
    {
      kind: 'choices',
      purpose: '',
      suppress: 'manual',
    },
  );
  const purposes = Object.fromEntries(catalogue.purposes.map(({ id }) => [id, catalogue.nameOf('purpose', id)]));
  // With several, none is chosen for the user.
  const purpose = draft.purpose.trim() || (catalogue.purposes.length === 1 ? catalogue.purposes[0]?.id : undefined);
  const about = draft.kind === 'choices' ? purpose && { purpose: [purpose] } : { suppress: draft.suppress };

  async function upload(): Promise<void> {
    // As a stream, since a large file may take longer than other requests may.
    const { response } = await api.POST('/v1/imports', {
      params: { query: { ...(about || {}), file_name: file?.name } },
      body: '',
      bodySerializer: () => file,
      headers: { 'content-type': 'text/csv' },
      parseAs: 'stream',
    });
    goTo('imports', ((await response.json()) as Import).id);
  }

  return (
    <Card title="Import a list">
      <Form submit="Read the file" canSubmit={Boolean(file && about)} onSubmit={upload}>
        <DropZone file={file} onFile={setFile} />
        <div className="field-row">
          <SelectField label="It holds" options={KINDS} {...bind('kind')} />
          {draft.kind === 'suppressions' ? (
            <SelectField label="Reason" options={GIVEN_REASONS} {...bind('suppress')} />
          ) : catalogue.purposes.length > 0 ? (
            <SelectField
              label="Purpose"
              options={{ '': 'Choose one', ...purposes }}
              {...bind('purpose')}
              value={purpose ?? ''}
            />
          ) : (
            <TextField
              label="Purpose"
              placeholder="newsletter"
              hint="The ID of what they subscribed to."
              {...bind('purpose')}
            />
          )}
        </div>
      </Form>
    </Card>
  );
}
