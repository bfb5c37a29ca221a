import type { Schemas } from '@assent/client';
import { type ReactNode, useState } from 'react';
import { byId } from '../api/api';
import { useCursorPages } from '../api/use-cursor-pages';
import { href } from '../app/route';
import { useMay, useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, Page } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { type Column, PageSteps, Table } from '../ui/table';
import { useToast } from '../ui/toasts';
import { useDraft } from '../ui/use-draft';
import { Time } from '../ui/values';
import { GIVEN_REASONS, REASON_NAMES } from './reasons';

type Entry = Schemas['Suppression'];

function LiftButton({ entry, onLifted }: { entry: Entry; onLifted: () => void }): ReactNode {
  const { api } = useSession();
  const toast = useToast();

  async function lift(): Promise<void> {
    await api.DELETE('/v1/suppressions/{id}', byId(entry.id));
    toast('Entry lifted.');
    onLifted();
  }

  return (
    <ConfirmButton label="Lift" question="Lift this entry?" verb="Lift entry" onConfirm={lift}>
      Unless another entry applies, <bdi>{entry.address ?? 'this address'}</bdi> gets mail again wherever there is
      consent.
    </ConfirmButton>
  );
}

function Entries({ address }: { address: string }): ReactNode {
  const may = useMay();
  const pages = useCursorPages((api, $cursor) =>
    api.GET('/v1/suppressions', { params: { query: { address: address || undefined, $cursor, $limit: 25 } } }),
  );
  const columns: Column<Entry>[] = [
    [
      'Address',
      (entry) => (entry.address ? <bdi>{entry.address}</bdi> : <span className="muted">Kept as a hash</span>),
    ],
    ['Reason', ({ reason }) => REASON_NAMES[reason]],
    ['Since', ({ created_at }) => <Time at={created_at} />],
    [
      '',
      (entry) => may('rewrite') && entry.reason !== 'erased' && <LiftButton entry={entry} onLifted={pages.reload} />,
    ],
  ];
  return (
    <Loaded resource={pages}>
      {({ items, steps }) => (
        <>
          {items.length > 0 && <Table label="Do-not-contact list" columns={columns} rows={items} />}
          {items.length === 0 && <Empty title={address ? 'That address is not on the list' : 'The list is empty'} />}
          <PageSteps {...steps} />
        </>
      )}
    </Loaded>
  );
}

function AddCard({ onAdded }: { onAdded: () => void }): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const { draft, bind, change } = useDraft<{ address: string; reason: keyof typeof GIVEN_REASONS }>({
    address: '',
    reason: 'manual',
  });

  async function add(): Promise<void> {
    await api.POST('/v1/suppressions', { body: draft });
    toast('Added to the list.');
    change({ address: '' });
    onAdded();
  }

  return (
    <Card
      title="Add an address"
      actions={useMay()('write', 'imports') && <a href={href(['imports'])}>Import a file</a>}
    >
      <Form submit="Add" onSubmit={add}>
        <div className="field-row">
          <TextField label="Address" required hint="Or a whole domain, such as @example.com." {...bind('address')} />
          <SelectField label="Reason" options={GIVEN_REASONS} {...bind('reason')} />
        </div>
      </Form>
    </Card>
  );
}

export function SuppressionsPage(): ReactNode {
  const may = useMay();
  const [typed, setTyped] = useState('');
  const [shown, setShown] = useState({ address: '', round: 0 });
  const show = (address: string): void => {
    setTyped(address);
    setShown(({ round }) => ({ address, round: round + 1 }));
  };

  return (
    <Page
      title="Do not contact"
      lead="These addresses get no mail, whatever their owners agreed to. Consent stays as it is."
    >
      {may('write') && <AddCard onAdded={() => show('')} />}
      <Card title="The list">
        <Form submit="Look up" onSubmit={() => show(typed.trim())}>
          <TextField
            label="Look up an address"
            hint="This also finds people who were erased. Leave it empty for the whole list."
            name="address"
            value={typed}
            onChange={setTyped}
          />
        </Form>
        <Entries key={shown.round} address={shown.address} />
      </Card>
    </Page>
  );
}
