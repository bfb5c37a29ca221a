import { type ReactNode, useEffect, useId, useRef } from 'react';
import { href } from '../app/route';
import { Icon } from './icon';

interface PageProps {
  title: string;
  /** For the tab and the browser's history, where the heading is personal data. */
  tabTitle?: string;
  lead?: ReactNode;
  back?: { label: string; to: string[] };
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, tabTitle = title, lead, back, actions, children }: PageProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // No document is loaded between pages, so this is what tells a screen reader, and lets Tab pass over the menu.
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);

  return (
    <div className="stack wide">
      <title>{`${tabTitle} · Assent`}</title>
      <div className="page-head">
        <div>
          {back && (
            <a className="back" href={href(back.to)}>
              <Icon name="back" />
              {back.label}
            </a>
          )}
          <h1 ref={heading} tabIndex={-1}>
            <bdi>{title}</bdi>
          </h1>
          {lead && <p className="lead">{lead}</p>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

interface CardProps {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Card({ title, actions, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className="card stack" aria-labelledby={id}>
      <div className="card-head">
        <h2 id={id}>{title}</h2>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export type Fact = [label: string, value: ReactNode];

/** Labelled values. One that is absent takes its label with it. */
export function Facts({ facts }: { facts: Fact[] }): ReactNode {
  return (
    <dl className="facts">
      {facts
        .filter(([, value]) => value != null)
        .map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

interface SwitchProps<Value> {
  label: string;
  options: readonly (readonly [value: Value, label: string])[];
  value: Value;
  onChange: (value: Value) => void;
}

/** Chooses which of a few views a card shows. */
export function ViewSwitch<Value>({ label, options, value, onChange }: SwitchProps<Value>): ReactNode {
  return (
    <div className="view-switch" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={text} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}
