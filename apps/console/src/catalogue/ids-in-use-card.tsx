import { type ReactNode, useRef, useState } from 'react';
import type { IdInUse } from '../api/types';
import { useResource } from '../api/use-resource';
import { useMay, useSession } from '../session/session-context';
import { Card } from '../ui/layout';
import { Empty, Loaded, Notice } from '../ui/states';
import { type Column, Pager, Table } from '../ui/table';
import { formatNumber } from '../ui/text';
import { ActionButton, useToast } from '../ui/toasts';
import { type Search, addToCatalogue, keyOf, searchOn } from './ids-in-use';

const PAGE_SIZE = 20;
const KIND_NAMES = { purpose: 'Purpose', partner: 'Vendor', preference: 'Preference', value: 'Value' };

function Found({ first, onAdded }: { first: Search; onAdded: () => void }): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const toast = useToast();
  const [search, setSearch] = useState(first);
  const [added, setAdded] = useState<string[]>([]);
  const [wantedSkip, setSkip] = useState(0);
  const lastAdd = useRef<Promise<unknown>>(Promise.resolve());

  // One after the other: two values that are added to a preference at once would each delete the other.
  async function add(item: IdInUse): Promise<void> {
    const adding = lastAdd.current.then(() => addToCatalogue(api, item));
    lastAdd.current = adding.catch(() => undefined);
    const gained = await adding;
    setAdded((keys) => [...keys, ...gained.map(keyOf)]);
    toast(item.kind === 'purpose' ? 'Added. Open it to give it its wording.' : 'Added.');
    onAdded();
  }

  const rows = search.found.map((item) => ({ id: keyOf(item), item })).filter(({ id }) => !added.includes(id));
  const skip = wantedSkip < rows.length ? wantedSkip : 0;
  const columns: Column<(typeof rows)[number]>[] = [
    ['ID', ({ item }) => <code>{item.id}</code>],
    ['Kind', ({ item }) => [KIND_NAMES[item.kind], item.preference_id].filter(Boolean).join(' of ')],
    ['Users', ({ item }) => formatNumber(item.users)],
    [
      '',
      ({ item }) =>
        may('manage') && (
          <ActionButton className="plain" onAction={() => add(item)}>
            Add
          </ActionButton>
        ),
    ],
  ];

  return (
    <>
      {rows.length === 0 ? (
        <Empty title="Nothing to add">An ID that users&apos; choices hold and the catalogue lacks appears here.</Empty>
      ) : (
        <>
          <p className="hint">
            Users&apos; choices hold these IDs, and the catalogue lacks them. Leave out those that are misspelt.
          </p>
          <Table label="IDs in use" columns={columns} rows={rows.slice(skip, skip + PAGE_SIZE)} />
          <Pager skip={skip} size={PAGE_SIZE} total={rows.length} onMove={setSkip} />
        </>
      )}
      {search.cursor !== null && (
        <Notice>
          <span>This covers only some of your users.</span>
          <ActionButton onAction={async () => setSearch(await searchOn(api, search))}>Look further</ActionButton>
        </Notice>
      )}
    </>
  );
}

export function IdsInUseCard({ onAdded }: { onAdded: () => void }): ReactNode {
  const resource = useResource('ids in use', (api) => searchOn(api));
  return (
    <Card title="IDs in use">
      <Loaded resource={resource}>{(first) => <Found first={first} onAdded={onAdded} />}</Loaded>
    </Card>
  );
}
