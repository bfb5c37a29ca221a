import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import { useResource } from '../api/use-resource';
import { useMay, useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { Card, Page } from '../ui/layout';
import { Loaded, Notice } from '../ui/states';
import { counted } from '../ui/text';
import { CountFacts } from './counts';
import { ImportState, isUnderWay, titleOf } from './import-state';
import { Questions } from './questions';
import { ReadingCard } from './reading-card';
import { RunCard } from './run-card';
import type { Import, Options } from './types';
import { UndoDialog } from './undo-dialog';

const POLL_MS = 1500;

interface Props {
  job: Import;
  onChanged: () => void;
}

function Actions({ job: { id, status }, onChanged }: Props): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const [isUndoing, setUndoing] = useState(false);
  const stop = (): Promise<void> => api.DELETE('/v1/imports/{id}', byId(id)).then(onChanged);
  const close = (): void => {
    setUndoing(false);
    onChanged();
  };

  return (
    <>
      {may('write') && (status === 'reading' || status === 'ready') && (
        <ConfirmButton label="Abandon" question="Abandon this import?" verb="Abandon import" onConfirm={stop}>
          The file is deleted. Nothing of it has been stored.
        </ConfirmButton>
      )}
      {may('write') && status === 'running' && (
        <ConfirmButton label="Stop" question="Stop this import?" verb="Stop import" onConfirm={stop}>
          What it has stored so far stays, and can be undone. The rest of the file is deleted.
        </ConfirmButton>
      )}
      {may('rewrite') && ['done', 'stopped', 'failed'].includes(status) && (
        <button type="button" className="danger" onClick={() => setUndoing(true)}>
          Undo
        </button>
      )}
      {isUndoing && <UndoDialog id={id} onClose={close} />}
    </>
  );
}

function StateCard({ job }: { job: Import }): ReactNode {
  const { status, progress, error } = job;
  return (
    <Card title={isUnderWay(job) ? 'Progress' : 'Result'} actions={<ImportState status={status} />}>
      {error && <Notice tone="bad">{error}</Notice>}
      {isUnderWay(job) && (
        <>
          <progress
            aria-label="Progress"
            max={progress.total || 1}
            value={progress.total > 0 ? progress.done : undefined}
          />
          <p className="hint">{counted(progress.done, 'row')} so far. It goes on if you leave this page.</p>
        </>
      )}
      <CountFacts job={job} />
    </Card>
  );
}

function Details({ job, onChanged }: Props): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const { preview } = job;
  async function reread(patch: Options): Promise<void> {
    await api.PATCH('/v1/imports/{id}', { ...byId(job.id), body: patch }).finally(onChanged);
  }

  if (!preview || job.status !== 'ready' || !may('write')) {
    return (
      <>
        <StateCard job={job} />
        {preview && <ReadingCard job={job} preview={preview} />}
      </>
    );
  }
  return (
    <>
      <Questions job={job} preview={preview} reread={reread} />
      {!preview.questions.some(({ blocks }) => blocks) && (
        <RunCard job={job} preview={preview} reread={reread} onChanged={onChanged} />
      )}
      <ReadingCard job={job} preview={preview} reread={reread} />
    </>
  );
}

export function ImportPage({ id }: { id: string }): ReactNode {
  const resource = useResource(id, (api) => dataOf(api.GET('/v1/imports/{id}', byId(id))), POLL_MS);
  const { data: job, reload } = resource;
  return (
    <Page
      title={job ? titleOf(job) : 'Import'}
      tabTitle="Import"
      lead={
        job &&
        (job.options.suppress
          ? 'For the do-not-contact list'
          : job.options.purpose && `For ${job.options.purpose.join(', ')}`)
      }
      back={{ label: 'Imports', to: ['imports'] }}
      actions={job && <Actions job={job} onChanged={reload} />}
    >
      <Loaded resource={resource}>{(job) => <Details key={job.version} job={job} onChanged={reload} />}</Loaded>
    </Page>
  );
}
