import { type ReactNode, useContext, useState } from 'react';
import type { HistoryEntry, StatusChange } from '../api/types';
import { mainText } from '../catalogue/texts';
import { CatalogueContext } from '../catalogue/use-catalogue';
import { Icon } from '../ui/icon';
import { Badge, Json, ShortList, Time } from '../ui/values';
import { ACTORS, DEEDS, actorName } from './actors';
import { ChoiceLine } from './choice-line';
import { type Choice, choicesOf } from './choices';
import { ConfirmationMail, mailIn } from './confirmation-mail';
import { ProofButtons } from './proof-buttons';
import { type Before, renewalsIn } from './renewals';

type Line = { choice: Choice; before?: Choice['value'] };

/** A purpose in the words of that time, where the entry has them. */
function nameIn({ wording }: HistoryEntry, { kind, id }: Choice): string | undefined {
  return kind === 'purpose' ? mainText(wording.find((words) => words.id === id)?.description) : undefined;
}

function lineOf({ from, to, ...name }: StatusChange, { wording }: HistoryEntry): Line {
  const shown = (value: unknown): Choice['value'] =>
    value === null || typeof value === 'string' || name.field !== 'value'
      ? (value as Choice['value'])
      : JSON.stringify(value);
  const agreed = name.kind === 'purpose' && name.field === 'enabled' && wording.find(({ id }) => id === name.id);
  const terms = agreed ? { purposeId: agreed.id, version: agreed.version, language: agreed.language } : undefined;
  return { choice: { ...name, value: shown(to), terms }, before: shown(from) };
}

function Lines({ lines, entry }: { lines: Line[]; entry: HistoryEntry }): ReactNode {
  return (
    <ShortList className="stack tight" items={lines} limit={6}>
      {(line) => <ChoiceLine {...line} name={nameIn(entry, line.choice)} showsKind />}
    </ShortList>
  );
}

function Story({ entry }: { entry: HistoryEntry }): ReactNode {
  const { type, merged_user: merged, claimed_at, received_at } = entry;
  if (type === 'user.renamed') {
    return (
      <p>
        From <bdi>{entry.previous_organization_user_id ?? 'no ID'}</bdi> to <bdi>{entry.user.organization_user_id}</bdi>
        .
      </p>
    );
  }
  if (merged) {
    return (
      <p>
        <bdi>{merged.organization_user_id ?? merged.id}</bdi> went into this user.
      </p>
    );
  }
  if (claimed_at === received_at) return null;
  const refusedAt = entry.event?.refusals_effective_at?.['*'];
  return (
    <p className="hint">
      The event is dated <Time at={claimed_at} />.
      {typeof refusedAt === 'string' && (
        <>
          {' '}
          Its withdrawals count from <Time at={refusedAt} />.
        </>
      )}
    </p>
  );
}

interface Props {
  entry: HistoryEntry;
  before: Before;
  /** What can be done with it. Shown with the whole entry. */
  children: ReactNode;
}

export function TimelineEntry({ entry, before, children }: Props): ReactNode {
  const { type, actor, changes } = entry;
  const event = entry.event ?? entry.previous_event;
  const [isOpen, setOpen] = useState(false);
  const { label, icon } = ACTORS[actor.type];
  const catalogue = useContext(CatalogueContext);
  const changed = changes.map((change) => lineOf(change, entry));
  const renewed = renewalsIn(
    entry,
    changed.map(({ choice }) => choice),
    { ...before, underOwnId: (choice) => catalogue.underOwnId(choice) },
  );
  const isIdle = event && changes.length === 0 && renewed.length === 0;
  const named = isIdle ? choicesOf(event.consents) : renewed;
  const note = entry.event?.metadata.note;

  return (
    <li className="entry">
      <span className="entry-mark">
        <Icon name={icon} />
      </span>
      <div className="stack tight">
        <div className="entry-head">
          <strong title={actor.id && actorName(actor)}>{label}</strong>
          {actor.email && <bdi>{actor.email}</bdi>}
          {type !== 'event.created' && <Badge>{DEEDS[type]}</Badge>}
          {event && <Badge>{event.regulation.toUpperCase()}</Badge>}
          {entry.effective_at === null && <Badge tone="warn">Pending</Badge>}
          {entry.integrations_disabled && <Badge>No webhooks</Badge>}
          {entry.before_upgrade && <Badge>Before the upgrade</Badge>}
          {entry.unexplained && <Badge tone="bad">Unexplained</Badge>}
          {event?.delegate && <bdi className="hint">by {event.delegate.name ?? event.delegate.id}</bdi>}
          <Time at={entry.received_at} />
        </div>
        <Story entry={entry} />
        {changes.length > 0 && <Lines lines={changed} entry={entry} />}
        {renewed.length > 0 && <p className="muted">Renewed:</p>}
        {isIdle && <p className="muted">No choice changed.{named.length > 0 && ' The event says:'}</p>}
        {named.length > 0 && <Lines lines={named.map((choice) => ({ choice }))} entry={entry} />}
        {typeof note === 'string' && (
          <p className="note">
            Note: <bdi>{note}</bdi>
          </p>
        )}
        {entry.event?.proofs_id && <ProofButtons ids={entry.event.proofs_id} />}
        {mailIn(entry.event) && (
          <details>
            <summary>Confirmation mail</summary>
            <ConfirmationMail event={entry.event} />
          </details>
        )}
        <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>Whole entry</summary>
          {isOpen && <Json label="Entry" value={entry} />}
          {isOpen && children}
        </details>
      </div>
    </li>
  );
}
