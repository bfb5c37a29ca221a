import type { ReactNode } from 'react';
import { href } from '../app/route';
import { idsOf } from '../catalogue/catalogue';
import { useCatalogue } from '../catalogue/use-catalogue';
import { Standing } from '../overview/standing';
import { useStats } from '../overview/use-stats';
import { SelectField, TextField } from '../ui/fields';
import { Card, Page } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { useDraft } from '../ui/use-draft';
import { CheckCard } from './check-card';
import { DownloadCard } from './download-card';
import './audience.css';

interface Start {
  purpose: string | null;
  regulation: string | null;
}

export function AudiencePage(start: Start): ReactNode {
  const { draft, bind, change } = useDraft({
    purpose: start.purpose ?? '',
    regulation: start.regulation ?? '',
    channel: '',
    preference: '',
    value: '',
  });
  const catalogue = useCatalogue();
  const resource = useStats(1, draft.regulation || undefined);
  const stats = resource.data;

  const inUse = stats?.data ?? [];
  const unused = catalogue.purposes.filter((item) => !inUse.some(({ purpose }) => idsOf(item).includes(purpose)));
  // The chosen purpose stays on offer under a regulation where nobody has it, so that it is never swapped unseen.
  const purposes = [...inUse.map(({ purpose }) => purpose), ...unused.map(({ id }) => id), draft.purpose].filter(
    Boolean,
  );
  const purpose = draft.purpose || purposes[0];
  const regulation = draft.regulation || stats?.regulation || '';
  const standing =
    stats?.regulation === regulation ? inUse.find(({ names }) => names.includes(purpose ?? '')) : undefined;
  const given = (text: string): string | undefined => text.trim() || undefined;
  const question = {
    purpose: purpose ?? '',
    regulation,
    channel: given(draft.channel),
    preference: given(draft.preference),
    value: given(draft.value),
  };

  return (
    <Page title="Audience" lead="Who may be mailed right now. Download them, or check a list that you have.">
      <Loaded resource={resource}>
        {({ regulations }) =>
          purpose === undefined ? (
            <div className="card">
              <Empty title="No audience yet">
                When someone agrees to a purpose, such as your newsletter, you can download its list here. To bring one
                along from your mail tool, <a href={href(['imports'])}>import it</a>.
              </Empty>
            </div>
          ) : (
            <>
              <Card title="What you send">
                <div className="field-row question">
                  <SelectField
                    label="Purpose"
                    options={Object.fromEntries(purposes.map((id) => [id, catalogue.nameOf('purpose', id)]))}
                    {...bind('purpose')}
                    value={purpose}
                  />
                  <SelectField
                    label="Regulation"
                    options={Object.fromEntries([...regulations, regulation].map((name) => [name, name.toUpperCase()]))}
                    {...bind('regulation')}
                    value={regulation}
                    onChange={(regulation) => change({ regulation, purpose })}
                  />
                </div>
                {standing && <Standing stats={standing} />}
                <details>
                  <summary>Only one channel or topic</summary>
                  <div className="field-row">
                    <TextField label="Channel" placeholder="email" {...bind('channel')} />
                    <TextField label="Preference" placeholder="topics" {...bind('preference')} />
                    <TextField label="Value" placeholder="cycling" {...bind('value')} />
                  </div>
                </details>
              </Card>
              <div className="columns">
                <DownloadCard question={question} />
                <CheckCard question={question} />
              </div>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
