import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import type { Mail } from '../api/types';
import { useCursorPages } from '../api/use-cursor-pages';
import { useResource } from '../api/use-resource';
import { Dialog } from '../ui/dialog';
import { Card, Facts } from '../ui/layout';
import { Loaded, Notice } from '../ui/states';
import { type Column, PageSteps, Table } from '../ui/table';
import { Time } from '../ui/values';
import { MailStatus, STATUSES } from './mail-status';
import './mail.css';

function MailDialog({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const resource = useResource(id, (api) => dataOf(api.GET('/v1/mails/{id}', byId(id))));
  return (
    <Dialog
      title="Mail"
      isWide
      onClose={onClose}
      actions={
        <button type="button" onClick={onClose}>
          Close
        </button>
      }
    >
      <Loaded resource={resource}>
        {({ status, to, from, subject, text, link, attempts, expires_at }) => (
          <>
            <Notice tone={status === 'sent' ? 'good' : 'warn'}>{STATUSES[status][2]}</Notice>
            <Facts
              facts={[
                ['To', <bdi>{to}</bdi>],
                ['From', from && <bdi>{from}</bdi>],
                ['Subject', <bdi>{subject}</bdi>],
                ['Link valid until', <Time at={expires_at} />],
              ]}
            />
            {link && (
              <div>
                <a className="button primary" href={link} target="_blank" rel="noreferrer">
                  Open its link
                </a>
              </div>
            )}
            <p className="letter" dir="auto">
              {text}
            </p>
            {attempts.length > 0 && (
              <Table
                label="Attempts"
                rows={attempts.map((attempt, index) => ({ ...attempt, id: String(index) }))}
                columns={[
                  ['Tried', ({ started_at }) => <Time at={started_at} seconds />],
                  ['Result', ({ error }) => error ?? 'Taken'],
                  ['Reply', ({ response }) => <code>{response}</code>],
                ]}
              />
            )}
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

interface MailListProps {
  filter: { status?: Mail['status']; to?: string; user_id?: string };
  /** Without it, the card shows only once there is mail. */
  empty?: ReactNode;
}

/** For another filter, give it another key. */
export function MailList({ filter, empty }: MailListProps): ReactNode {
  const pages = useCursorPages((api, $cursor) =>
    api.GET('/v1/mails', { params: { query: { ...filter, $cursor, $limit: 25 } } }),
  );
  const [opened, setOpened] = useState<string>();
  if (!empty && !pages.data?.items.length) return null;

  const columns: Column<Mail>[] = [
    ['To', ({ to }) => <bdi>{to}</bdi>],
    ['Subject', ({ subject }) => <bdi>{subject}</bdi>],
    [
      'Status',
      ({ status, last_attempt }) => (
        <>
          <MailStatus status={status} />
          {status === 'queued' && <p className="hint">{last_attempt?.error}</p>}
        </>
      ),
    ],
    ['Queued', ({ created_at }) => <Time at={created_at} />],
    [
      '',
      ({ id }) => (
        <button type="button" className="plain" onClick={() => setOpened(id)}>
          Read
        </button>
      ),
    ],
  ];
  return (
    <Card
      title="Mails"
      actions={
        <button type="button" onClick={pages.reload}>
          Refresh
        </button>
      }
    >
      <Loaded resource={pages}>
        {({ items, steps }) => (
          <>
            {items.length === 0 ? empty : <Table label="Mails" rows={items} columns={columns} />}
            <PageSteps {...steps} />
          </>
        )}
      </Loaded>
      {opened && <MailDialog id={opened} onClose={() => setOpened(undefined)} />}
    </Card>
  );
}
