import { type ReactNode, useId, useState } from 'react';
import { ChoiceRows } from '../links/choice-rows';
import { NEW_CHOICE, consentsOf } from '../links/link-draft';
import { useSession } from '../session/session-context';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { useToast } from '../ui/toasts';
import { useDraft } from '../ui/use-draft';
import { type PersonProps, assertAsShown, nameOf } from './user-data';

function dataUriOf(file: File): Promise<string> {
  const reader = new FileReader();
  reader.readAsDataURL(file);
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error(`${file.name} could not be read.`));
  });
}

type Props = PersonProps & { regulation: string; onClose: () => void };

export function RecordChoiceDialog({ regulation, onClose, ...props }: Props): ReactNode {
  const { api } = useSession();
  const [toast, fileId] = [useToast(), useId()];
  const { draft, bind } = useDraft({ choices: [NEW_CHOICE], regulation, 'metadata.note': '' });
  const [file, setFile] = useState<File>();
  const { user } = props.person;

  async function record(): Promise<void> {
    await assertAsShown(api, props);
    const note = draft['metadata.note'].trim();
    await api.POST('/v1/consents/events', {
      body: {
        user: { id: user.id },
        regulation: draft.regulation.trim(),
        consents: consentsOf(draft.choices),
        source: { type: 'staff' },
        metadata: note ? { note } : undefined,
        proofs: file && [await dataUriOf(file)],
      },
    });
    toast('Choice recorded.');
    onClose();
    props.onChanged();
  }

  return (
    <Dialog title={`Record a choice for ${nameOf(user)}`} isWide onClose={onClose}>
      <Form submit="Record choice" onSubmit={record} onCancel={onClose}>
        <ChoiceRows {...bind('choices')} />
        <TextField label="Regulation" required {...bind('regulation')} />
        <TextField
          label="Note"
          rows={2}
          spellCheck
          hint="How they told you, such as a call or a ticket. Webhooks get it, and so does their access file."
          {...bind('metadata.note')}
        />
        <div className="field" data-field="proofs" data-field-label="Proof">
          <label htmlFor={fileId}>Proof</label>
          <input
            id={fileId}
            type="file"
            accept=".pdf,.png,.jpg,.jpeg,.gif,.doc,.docx,.msg"
            onChange={(event) => setFile(event.target.files?.[0])}
          />
          <p className="hint">Optional. A PDF, an image, a Word file or an Outlook message.</p>
        </div>
      </Form>
    </Dialog>
  );
}
