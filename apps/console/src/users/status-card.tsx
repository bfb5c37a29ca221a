import { type ReactNode, useContext, useState } from 'react';
import type { Consents } from '../api/types';
import { useResource } from '../api/use-resource';
import { CatalogueContext } from '../catalogue/use-catalogue';
import { useMay } from '../session/session-context';
import { TextField } from '../ui/fields';
import { Card, ViewSwitch } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { ShortList } from '../ui/values';
import { ChoiceLine } from './choice-line';
import { choicesOf, keyOf } from './choices';
import { PastName } from './past-name';
import { RecordChoiceDialog } from './record-choice';
import { type PersonProps, loadUser } from './user-data';

const HEADINGS = { purpose: 'Purposes', channel: 'Channels', vendor: 'Vendors', string: 'Consent strings' };

function Choices({ status = {}, asOf }: { status?: Consents; asOf?: string }): ReactNode {
  const catalogue = useContext(CatalogueContext);
  const listed = choicesOf(status).map((choice) => catalogue.underOwnId(choice));
  const choices = [...new Map(listed.map((choice) => [keyOf(choice), choice])).values()];

  return (
    <>
      {choices.length === 0 && <Empty title="No confirmed choices" />}
      {Object.entries(HEADINGS).map(([kind, heading]) => {
        const items = choices.filter((choice) => choice.kind === kind);
        return (
          items.length > 0 && (
            <div key={kind} className="stack tight">
              <h3>{heading}</h3>
              <ShortList className="stack tight" items={items} limit={12}>
                {(choice) => (
                  <ChoiceLine
                    choice={choice}
                    name={asOf && kind === 'purpose' ? <PastName choice={choice} asOf={asOf} /> : undefined}
                  />
                )}
              </ShortList>
            </div>
          )
        );
      })}
    </>
  );
}

function PastChoices({ userId, regulation, asOf }: Record<'userId' | 'regulation' | 'asOf', string>): ReactNode {
  const past = useResource(`${userId} ${asOf}`, (api) => loadUser(api, userId, asOf));
  return <Loaded resource={past}>{({ status }) => <Choices status={status[regulation]} asOf={asOf} />}</Loaded>;
}

export function StatusCard(props: PersonProps): ReactNode {
  const { user, status } = props.person;
  const may = useMay();
  const [isRecording, setRecording] = useState(false);
  const [wanted, setWanted] = useState('gdpr');
  const [day, setDay] = useState('');
  const endOfDay = new Date(`${day}T23:59:59.999`);
  // While a year is being typed, it passes through 0002, 0020 and 0202.
  const isPast = endOfDay.getTime() > 0;
  const regulations = Object.keys(status);
  const regulation = regulations.includes(wanted) ? wanted : (regulations[0] ?? wanted);
  const options = regulations.map((id) => [id, id.toUpperCase()] as const);

  const record = may('write', 'record') && (
    <button type="button" className="primary" onClick={() => setRecording(true)}>
      Record a choice
    </button>
  );
  return (
    <Card title="Status" actions={record}>
      {isRecording && <RecordChoiceDialog {...props} regulation={regulation} onClose={() => setRecording(false)} />}
      {options.length > 0 && (
        <div className="actions">
          <ViewSwitch label="Regulation" options={options} value={regulation} onChange={setWanted} />
        </div>
      )}
      {isPast ? (
        <PastChoices userId={user.id} regulation={regulation} asOf={endOfDay.toISOString()} />
      ) : (
        <Choices status={status[regulation]} />
      )}
      <TextField
        type="date"
        name="as_of"
        label="As of"
        hint={
          isPast
            ? 'This is what stood at the end of that day. Clear it to see today.'
            : 'See what stood on an earlier day.'
        }
        value={day}
        onChange={setDay}
      />
    </Card>
  );
}
