import { type ReactNode, useState } from 'react';
import { SectionLink } from '../app/sections';
import { useCatalogue } from '../catalogue/use-catalogue';
import { SignUpsCard } from '../forms/sign-ups';
import { Card, Page, ViewSwitch } from '../ui/layout';
import { Empty, Loaded, Notice } from '../ui/states';
import { counted } from '../ui/text';
import { ShortList } from '../ui/values';
import { MovementCards, ReasonsCard } from './movement-cards';
import { Standing } from './standing';
import { useTimeZone } from './time-zone';
import { useStats } from './use-stats';

const PERIODS = [
  [7, '7 days'],
  [30, '30 days'],
  [90, '90 days'],
  [364, 'A year'],
] as const;

function NoChoices(): ReactNode {
  return (
    <div className="card">
      <Empty title="No choices yet">
        Once people grant or refuse a purpose, you see here how many stand where, and who joined or left each day. Send
        an event through the{' '}
        <a className="in-text" href="/docs" target="_blank" rel="noreferrer">
          API
        </a>
        , or bring your list along under Imports.
      </Empty>
    </div>
  );
}

export function OverviewPage(): ReactNode {
  const [days, setDays] = useState<number>(30);
  const [regulation, setRegulation] = useState<string>();
  const [purpose, setPurpose] = useState('');
  const [zone, zoneSelect] = useTimeZone();
  const catalogue = useCatalogue();
  const resource = useStats(days, regulation, zone);
  const stats = resource.data;

  const chosen = stats?.data.filter((row) => row.purpose === purpose) ?? [];
  const controls = (
    <>
      <select
        aria-label="Purpose"
        value={chosen.length > 0 ? purpose : ''}
        onChange={(event) => setPurpose(event.target.value)}
      >
        <option value="">All purposes</option>
        {stats?.data.map(({ purpose }) => (
          <option key={purpose} value={purpose}>
            {catalogue.nameOf('purpose', purpose)}
          </option>
        ))}
      </select>
      {zoneSelect}
      <ViewSwitch label="Period" options={PERIODS} value={days} onChange={setDays} />
    </>
  );
  const regulations = stats?.regulations.map((name) => [name, name.toUpperCase()] as const) ?? [];

  return (
    <Page
      title="Overview"
      lead="Who has agreed to what, and who joined or left."
      actions={
        regulations.length > 1 && (
          <ViewSwitch label="Regulation" options={regulations} value={stats?.regulation} onChange={setRegulation} />
        )
      }
    >
      <Loaded resource={resource}>
        {(stats) => (
          <>
            {!stats.up_to_date && (
              <Notice tone="warn">Some changes are still being counted. The figures update by themselves.</Notice>
            )}
            {stats.data.length === 0 && stats.up_to_date && <NoChoices />}
            {stats.data.length > 0 && (
              <>
                <MovementCards stats={stats} purposes={chosen.length > 0 ? chosen : stats.data} controls={controls} />
                <ReasonsCard purposes={chosen.length > 0 ? chosen : stats.data} />
                <Card title="Where people stand now">
                  <ShortList className="standings" items={stats.data} limit={8}>
                    {(row) => (
                      <>
                        <SectionLink to={['audience']} query={{ purpose: row.purpose, regulation: stats.regulation }}>
                          <bdi>{catalogue.nameOf('purpose', row.purpose)}</bdi>
                        </SectionLink>
                        <Standing stats={row} />
                      </>
                    )}
                  </ShortList>
                  {stats.total > stats.data.length && (
                    <p className="hint">
                      This page leaves out {counted(stats.total - stats.data.length, 'smaller purpose')}.
                    </p>
                  )}
                </Card>
              </>
            )}
          </>
        )}
      </Loaded>
      <SignUpsCard days={days} />
    </Page>
  );
}
