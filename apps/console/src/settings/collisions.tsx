import { type ReactNode, useState } from 'react';
import type { Problems } from '../api/failure';
import { useMay, useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { SelectField } from '../ui/fields';
import { Card } from '../ui/layout';
import { Badge } from '../ui/values';

/** The groups of IDs that `user_id_matching: email` would take for one, as the API's refusal names them. */
export function collisionsIn(problems: Problems = {}): string[][] {
  return Object.entries(problems)
    .filter(([key]) => key.startsWith('collisions['))
    .map(([, text]) => text.match(/"(\\.|[^"\\])*"/g)?.map((id) => JSON.parse(id) as string) ?? []);
}

/** In quotes, since they may differ only by spaces. */
const shown = (id: string): string => JSON.stringify(id);

function Group({ ids }: { ids: string[] }): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const [kept, setKept] = useState(ids.find((id) => id === id.trim().toLowerCase()) ?? ids[0] ?? '');
  const [isMerged, setMerged] = useState(false);

  async function merge(): Promise<void> {
    const params = { path: { id: kept }, query: { $by_organization_user_id: true } };
    for (const other of ids.filter((id) => id !== kept))
      await api.POST('/v1/consents/users/{id}/merge', { params, body: { organization_user_id: other } });
    setMerged(true);
  }

  const options = Object.fromEntries(ids.map((id) => [id, shown(id)]));
  return (
    <li className="card-head">
      <code>
        <bdi>{ids.map(shown).join(' and ')}</bdi>
      </code>
      {isMerged && <Badge tone="good">Merged</Badge>}
      {!isMerged && may('rewrite') && (
        <ConfirmButton
          label="Merge"
          className=""
          question="Are these one person?"
          verb="Merge users"
          onConfirm={merge}
          fields={
            <SelectField label="Spelling to keep" name="kept" options={options} value={kept} onChange={setKept} />
          }
        >
          They become one user, and the latest of each choice stands. This cannot be undone.
        </ConfirmButton>
      )}
    </li>
  );
}

export function Collisions({ groups }: { groups: string[][] }): ReactNode {
  return (
    <Card title="Users who would be the same">
      <p className="hint">
        Merge each group, and save the settings again. Where they are different people, find one under Users and change
        their ID instead. Both need the scope <code>rewrite</code>.
      </p>
      <ul className="stack tight" aria-label="Colliding users">
        {groups.map((ids) => (
          <Group key={ids.join()} ids={ids} />
        ))}
      </ul>
    </Card>
  );
}
