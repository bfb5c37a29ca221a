import { type ReactNode, useState } from 'react';
import type { Catalogue } from '../catalogue/catalogue';
import { Standing } from '../overview/standing';
import { useStats } from '../overview/use-stats';
import { Card, Facts, ViewSwitch } from '../ui/layout';
import { Loaded } from '../ui/states';

/** How many accept and refuse each purpose that the notice asks about. */
export function AnswersCard({ asked, catalogue }: { asked: string[]; catalogue: Catalogue }): ReactNode {
  const [regulation, setRegulation] = useState<string>();
  const resource = useStats(1, regulation);
  const { regulations = [], regulation: shown } = resource.data ?? {};
  const options = regulations.map((id) => [id, id.toUpperCase()] as const);

  return (
    <Card
      title="Answers"
      actions={
        options.length > 1 && <ViewSwitch label="Regulation" options={options} value={shown} onChange={setRegulation} />
      }
    >
      <Loaded resource={resource}>
        {({ data }) => (
          <Facts
            facts={asked.map((id) => {
              const stats = data.find(({ names }) => names.includes(id));
              return [catalogue.nameOf('purpose', id), stats ? <Standing stats={stats} /> : 'No answers yet'];
            })}
          />
        )}
      </Loaded>
      <p className="hint">Each account and each anonymous device counts once, wherever the choice was made.</p>
    </Card>
  );
}
