import { type ReactNode, useState } from 'react';
import type { OtherId } from '../api/types';
import { useMay } from '../session/session-context';
import { Card, type Fact, Facts } from '../ui/layout';
import { ShortList, Time } from '../ui/values';
import { ChangeIdDialog, MergeDialog } from './identity-dialogs';
import type { PersonProps } from './user-data';

const text = (value: unknown): ReactNode =>
  value == null ? undefined : <bdi>{typeof value === 'string' ? value : JSON.stringify(value)}</bdi>;

export function ProfileCard(props: PersonProps): ReactNode {
  const { user, otherIds } = props.person;
  const may = useMay();
  const [open, setOpen] = useState<'rename' | 'merge'>();
  const close = (): void => setOpen(undefined);
  const metadata = Object.entries(user.metadata ?? {}).map(([key, value]): Fact => [key, text(value)]);

  function listOf(wanted: OtherId['kind']): ReactNode {
    const ids = otherIds.data.filter(({ kind }) => kind === wanted);
    if (ids.length === 0) return undefined;
    return (
      <ShortList className="stack tight" items={ids} limit={3}>
        {({ id }) => text(id)}
      </ShortList>
    );
  }

  const actions = may('rewrite', 'correct') && (
    <>
      <button type="button" onClick={() => setOpen('rename')}>
        Change ID
      </button>
      <button type="button" onClick={() => setOpen('merge')}>
        Merge
      </button>
    </>
  );
  return (
    <Card title="Profile" actions={actions}>
      <Facts
        facts={[
          ['Assent ID', <code>{user.id}</code>],
          ['Former IDs', listOf('former')],
          ['Device IDs', listOf('device')],
          ['ID type', text(user.organization_user_id_type)],
          ['Email', text(user.email)],
          ['Phone', text(user.phone)],
          ['Country', user.country],
          ['Last seen in', user.last_seen_country],
          ['Created', <Time at={user.created_at} />],
          ['Updated', <Time at={user.updated_at} />],
        ]}
      />
      {otherIds.cursor && <p className="hint">They have more IDs. “Download data” lists them all.</p>}
      {metadata.length > 0 && (
        <div className="stack tight">
          <h3>Metadata</h3>
          <Facts facts={metadata} />
        </div>
      )}
      {open === 'rename' && <ChangeIdDialog {...props} onClose={close} />}
      {open === 'merge' && <MergeDialog {...props} onClose={close} />}
    </Card>
  );
}
