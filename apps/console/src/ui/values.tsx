import { type ReactNode, useState } from 'react';
import { Icon, type IconName } from './icon';
import { formatNumber } from './text';

export type Tone = 'good' | 'bad' | 'warn' | 'neutral';

const ICONS: Partial<Record<Tone, IconName>> = { good: 'yes', bad: 'no', warn: 'waiting' };

export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  const icon = ICONS[tone];
  return (
    <span className={`badge ${tone}`}>
      {icon && <Icon name={icon} />}
      {children}
    </span>
  );
}

export function Tags({ tags, none }: { tags: string[]; none?: string }): ReactNode {
  if (tags.length === 0) return <span className="muted">{none}</span>;
  return (
    <ul className="tags">
      {tags.map((tag) => (
        <li key={tag}>
          <Badge>{tag}</Badge>
        </li>
      ))}
    </ul>
  );
}

const TO_THE_MINUTE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const TO_THE_SECOND = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

/** In the browser's time zone. The exact UTC value is its tooltip. */
export function Time({ at, seconds }: { at: string; seconds?: boolean }): ReactNode {
  return (
    <time dateTime={at} title={at}>
      {(seconds ? TO_THE_SECOND : TO_THE_MINUTE).format(new Date(at))}
    </time>
  );
}

/** Focusable, because it scrolls. */
export function Json({ label, value }: { label: string; value: unknown }): ReactNode {
  return (
    <pre tabIndex={0} role="group" aria-label={label}>
      {JSON.stringify(value, null, 2)}
    </pre>
  );
}

interface ShortListProps<Item> {
  className: string;
  items: Item[];
  limit: number;
  children: (item: Item) => ReactNode;
}

/** The first items of a list that can run to thousands, such as vendors, and a button for the rest. */
export function ShortList<Item>({ className, items, limit, children }: ShortListProps<Item>): ReactNode {
  const [isWhole, setWhole] = useState(false);
  return (
    <ul className={className}>
      {(isWhole ? items : items.slice(0, limit)).map((item, index) => (
        <li key={index}>{children(item)}</li>
      ))}
      {items.length > limit && (
        <li>
          <button type="button" className="plain" onClick={() => setWhole(!isWhole)}>
            {isWhole ? 'Show fewer' : `Show all ${formatNumber(items.length)}`}
          </button>
        </li>
      )}
    </ul>
  );
}
