import { type ReactNode, useContext, useState } from 'react';
import { CatalogueContext } from '../catalogue/use-catalogue';
import { Card, ViewSwitch } from '../ui/layout';
import { Empty } from '../ui/states';
import { ShortList } from '../ui/values';
import { ChoiceLine } from './choice-line';
import { choicesOf, keyOf } from './choices';
import type { UserData } from './user-data';

const HEADINGS = { purpose: 'Purposes', channel: 'Channels', vendor: 'Vendors', string: 'Consent strings' };

export function StatusCard({ status }: Pick<UserData, 'status'>): ReactNode {
  const regulations = Object.keys(status);
  const [wanted, setWanted] = useState('gdpr');
  const regulation = regulations.includes(wanted) ? wanted : (regulations[0] ?? wanted);
  const catalogue = useContext(CatalogueContext);
  const listed = choicesOf(status[regulation] ?? {}).map((choice) => catalogue.underOwnId(choice));
  const choices = [...new Map(listed.map((choice) => [keyOf(choice), choice])).values()];
  const options = regulations.map((id) => [id, id.toUpperCase()] as const);

  return (
    <Card
      title="Status"
      actions={
        options.length > 0 && (
          <ViewSwitch label="Regulation" options={options} value={regulation} onChange={setWanted} />
        )
      }
    >
      {choices.length === 0 && <Empty title="No confirmed choices" />}
      {Object.entries(HEADINGS).map(([kind, heading]) => {
        const items = choices.filter((choice) => choice.kind === kind);
        return (
          items.length > 0 && (
            <div key={kind} className="stack tight">
              <h3>{heading}</h3>
              <ShortList className="stack tight" items={items} limit={12}>
                {(choice) => <ChoiceLine choice={choice} />}
              </ShortList>
            </div>
          )
        );
      })}
    </Card>
  );
}
