import type { ReactNode } from 'react';
import { byId, dataOf } from '../api/api';
import type { HistoryEntry, PurposeVersion, Receipt, ReceiptChoice, StatusChange } from '../api/types';
import { useResource } from '../api/use-resource';
import { mainText, matchLanguage, translationsOf } from '../catalogue/texts';
import { Card, Facts, Page } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { counted } from '../ui/text';
import { DEEDS, actorName } from './actors';
import { type Choice, wordFor } from './choices';
import { ConfirmationMail, mailIn } from './confirmation-mail';
import { downloadJson, fileNameFor } from './download';
import { renewalsIn } from './renewals';
import './receipt.css';

/** How many earlier entries are searched to tell a renewal. A receipt may have ten thousand. */
const LOOK_BACK = 200;

/** Paper has no tooltip, so times are written out in UTC. */
const utc = (at: string): string => `${at.slice(0, 10)} ${at.slice(11, 19)} UTC`;

function chosen({ field, value, state, edited, expires_at, expired }: ReceiptChoice): string {
  const isWithdrawn = state === 'dpv:ConsentWithdrawn' && field === 'enabled';
  const word = typeof value === 'string' ? value : isWithdrawn ? 'Withdrawn' : wordFor(field, value);
  const notes = [edited && 'edited later', expires_at && `${expired ? 'lapsed' : 'lapses'} ${expires_at.slice(0, 10)}`];
  return [word, ...notes].filter(Boolean).join(', ');
}

/** As the log holds it, where changes that differ only in their ID stand together. */
type LoggedEntry = Omit<HistoryEntry, 'changes'> & { changes: (StatusChange & { ids: string[] })[] };

function deedOf(entry: LoggedEntry, earlier: LoggedEntry[], { purpose_ids }: Receipt): string {
  const { type, effective_at, changes } = entry;
  const changed = changes.flatMap(({ ids, ...change }) => ids.map((id) => ({ ...change, id, value: null })));
  const underOwnId = (choice: Choice): Choice => ({
    ...choice,
    id: purpose_ids[choice.id] ?? choice.id,
  });
  const before = { entries: earlier.slice(-LOOK_BACK).reverse(), isWhole: earlier.length <= LOOK_BACK, underOwnId };
  const renewals = renewalsIn(entry, changed, before).map(({ id }) => `${id}: renewed`);
  const outcomes = changes.flatMap(({ kind, ids, field, to }) => {
    const names = ids.length > 3 ? counted(ids.length, kind) : ids.join(', ');
    return field === 'value' ? [] : [`${names}: ${wordFor(field, to as boolean | null).toLowerCase()}`];
  });
  return [DEEDS[type], ...(effective_at === null ? ['pending'] : [...outcomes, ...renewals])].join(' · ');
}

function ChoicesCard({ choices, wording }: Receipt): ReactNode {
  const nameOf = (choice: ReceiptChoice): string =>
    mainText(wording.find(({ hash }) => hash === choice.wording?.hash)?.description) ?? choice.id;
  const rows = choices.map((choice, index) => ({ id: String(index), choice }));
  return (
    <Card title="Choices">
      {rows.length === 0 ? (
        <Empty title="No confirmed choices" />
      ) : (
        <Table
          label="Choices"
          rows={rows}
          columns={[
            [
              'About',
              ({ choice }) => (
                <>
                  <bdi>{nameOf(choice)}</bdi>{' '}
                  <bdi className="hint">
                    {[choice.kind, choice.preference, choice.regulation?.toUpperCase()].filter(Boolean).join(' · ')}
                  </bdi>
                </>
              ),
            ],
            ['Choice', ({ choice }) => <bdi>{chosen(choice)}</bdi>],
            ['Since', ({ choice }) => utc(choice.effective_at)],
            ['Recorded by', ({ choice }) => actorName(choice.actor)],
            ['Wording', ({ choice }) => (choice.wording ? `Version ${choice.wording.version}` : 'Not recorded')],
          ]}
        />
      )}
    </Card>
  );
}

/** In the languages that the person saw, or in all if one of those is not known. */
function Words({ version, entries }: { version: PurposeVersion; entries: LoggedEntry[] }): ReactNode {
  const [description, details] = [translationsOf(version.description), translationsOf(version.details)];
  const all = Object.keys({ ...description, ...details });
  const seen = entries
    .flatMap(({ wording = [] }) => wording.filter(({ hash }) => hash === version.hash))
    .flatMap(({ language }) => (language && matchLanguage(all, language)) ?? all);
  return (
    <div className="stack tight wording">
      <h3>
        <bdi>{version.purpose_id}</bdi>, version {version.version}, in force from {utc(version.created_at)}
      </h3>
      {[...new Set(seen)].map((language) => (
        <blockquote key={language} lang={language} dir="auto">
          <strong>{description[language]}</strong>
          <p>{details[language]}</p>
        </blockquote>
      ))}
      <p className="hint">SHA-256 {version.hash}</p>
    </div>
  );
}

function Contents({ receipt }: { receipt: Receipt }): ReactNode {
  const { user, organization } = receipt;
  const entries = receipt.entries.map(({ index, entry }) => ({
    ...(JSON.parse(entry) as LoggedEntry),
    id: String(index),
  }));
  // Each mail once, as its last entry has it.
  const mailed = new Map(entries.flatMap(({ event }) => (mailIn(event) ? [[mailIn(event)?.id, event] as const] : [])));
  return (
    <div className="stack wide receipt">
      <Card title="Parties">
        <Facts
          facts={[
            ['Person', <bdi>{user.organization_user_id ?? 'Anonymous'}</bdi>],
            ['Assent ID', <code>{user.id}</code>],
            ['Organization', <bdi>{organization.name}</bdi>],
            ['Issued', utc(receipt.created_at)],
            ['Receipt ID', <code>{receipt.id}</code>],
          ]}
        />
      </Card>
      <ChoicesCard {...receipt} />
      {receipt.wording.length > 0 && (
        <Card title="Wording">
          {receipt.wording.map((version) => (
            <Words key={`${version.purpose_id} ${version.version}`} version={version} entries={entries} />
          ))}
        </Card>
      )}
      <Card title="History">
        <Table
          label="History"
          rows={entries}
          columns={[
            ['Received', (entry) => utc(entry.received_at)],
            ['Event dated', ({ previous_event, event = previous_event }) => event && utc(event.created_at)],
            ['What', (entry) => <bdi>{deedOf(entry, entries.slice(0, entries.indexOf(entry)), receipt)}</bdi>],
            ['Recorded by', (entry) => (entry.before_upgrade ? 'Before the upgrade' : actorName(entry.actor))],
            ['Index in the log', (entry) => entry.id],
          ]}
        />
      </Card>
      {mailed.size > 0 && (
        <Card title="Confirmation mails">
          {[...mailed].map(([id = '', event]) => (
            <ConfirmationMail key={id} event={event} />
          ))}
        </Card>
      )}
      <Card title="Proof">
        <p>
          This page shows the receipt. Only the downloaded file proves it: check that with <code>assent verify</code>{' '}
          and a verifier key that you kept. It shows nothing of what happened after it was issued.
        </p>
        <Facts
          facts={[
            ['Verifier key', <code>{receipt.verifier_key}</code>],
            ['Checkpoint', <code className="note">{receipt.checkpoint}</code>],
          ]}
        />
      </Card>
    </div>
  );
}

export function ReceiptPage({ userId }: { userId: string }): ReactNode {
  const resource = useResource(userId, (api) => dataOf(api.GET('/v1/consents/users/{id}/receipt', byId(userId))));
  const { data: receipt } = resource;
  const download = ({ user }: Receipt): void =>
    downloadJson(fileNameFor(user.organization_user_id ?? user.id, 'receipt'), receipt);

  return (
    <Page
      title="Consent receipt"
      back={{ label: 'User', to: ['users', userId] }}
      actions={
        receipt && (
          <>
            <button type="button" onClick={() => print()}>
              Print
            </button>
            <button type="button" className="primary" onClick={() => download(receipt)}>
              Download receipt
            </button>
          </>
        )
      }
    >
      <Loaded resource={resource}>{(loaded) => <Contents receipt={loaded} />}</Loaded>
    </Page>
  );
}
