import type { ReactNode } from 'react';
import { type Api, byId, dataOf } from '../api/api';
import { useResource } from '../api/use-resource';
import { useSession } from '../session/session-context';
import { Dialog } from '../ui/dialog';
import { Form } from '../ui/form';
import { Loaded } from '../ui/states';
import { counted } from '../ui/text';
import { ShortList } from '../ui/values';
import type { UndoPreview } from './types';

/** The names are those of the first answer that has any. */
async function rehearse(api: Api, id: string, cursor?: string): Promise<UndoPreview> {
  const answer = await dataOf(api.POST('/v1/imports/{id}/undo', { ...byId(id), body: { dry_run: true, cursor } }));
  const part = answer.undo_preview as UndoPreview;
  if (part.cursor === null) return part;
  const rest = await rehearse(api, id, part.cursor);
  return {
    mailable: part.mailable + rest.mailable,
    organization_user_ids: (part.mailable > 0 ? part : rest).organization_user_ids,
    lifted: part.lifted + rest.lifted,
    lifted_addresses: (part.lifted > 0 ? part : rest).lifted_addresses,
    cursor: null,
  };
}

const Names = ({ names }: { names: string[] }): ReactNode => (
  <ShortList className="import-rows" items={names} limit={8}>
    {(name) => <bdi>{name}</bdi>}
  </ShortList>
);

export function UndoDialog({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const { api } = useSession();
  const preview = useResource(id, (api) => rehearse(api, id));
  const undo = (): Promise<void> => api.POST('/v1/imports/{id}/undo', { ...byId(id), body: {} }).then(onClose);

  return (
    <Dialog title="Undo this import?" onClose={onClose}>
      <Form
        submit="Undo import"
        isDestructive
        canSubmit={preview.data !== undefined}
        onSubmit={undo}
        onCancel={onClose}
      >
        <p>
          This takes back what the import stored. What anyone has done since stays, and so does each person's history.
        </p>
        <Loaded resource={preview}>
          {({ mailable, organization_user_ids, lifted, lifted_addresses }) => (
            <>
              <strong>{counted(mailable, 'person', 'people')} would get mail again.</strong>
              <Names names={organization_user_ids} />
              {lifted > 0 && (
                <strong>{counted(lifted, 'entry', 'entries')} would leave the do-not-contact list.</strong>
              )}
              <Names names={lifted_addresses} />
            </>
          )}
        </Loaded>
      </Form>
    </Dialog>
  );
}
