import { type ReactNode, useState } from 'react';

const STORED_AS = 'assent.time-zone';
const OWN = Intl.DateTimeFormat().resolvedOptions().timeZone;
const ZONES = [...new Set([OWN, 'UTC', ...Intl.supportedValuesOf('timeZone')])];

/** The browser's own, until the reader picks another. */
export function useTimeZone(): [zone: string, select: ReactNode] {
  const [zone, setZone] = useState(() => ZONES.find((name) => name === localStorage.getItem(STORED_AS)) ?? OWN);

  function choose(name: string): void {
    localStorage.setItem(STORED_AS, name);
    setZone(name);
  }

  return [
    zone,
    <select aria-label="Time zone" value={zone} onChange={(event) => choose(event.target.value)}>
      {ZONES.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>,
  ];
}
