import type { ReactNode } from 'react';

/** Strokes on a grid of 20 by 20. */
const PATHS = {
  users: 'M10 3a3.2 3.2 0 1 0 0 6.4A3.2 3.2 0 0 0 10 3ZM3.5 17c.6-3 3-4.6 6.5-4.6s5.9 1.6 6.5 4.6',
  purposes: 'M5 2.5h7l3.5 3.5v11.5H5ZM7.8 9.5h5M7.8 13h5',
  webhooks: 'M17.5 2.5 2.5 8.5l6 3 3 6ZM8.5 11.5l4-4',
  links: 'm7.5 12.5 5-5M9 5.5l1.5-1.5a3.9 3.9 0 0 1 5.5 5.5L14.5 11M11 14.5 9.5 16A3.9 3.9 0 0 1 4 10.5L5.5 9',
  'consent-strings': 'M3 3h5.5v5.5H3ZM11.5 11.5H17V17h-5.5ZM14.2 3v5.5M5.8 11.5V17',
  keys: 'M6.5 10a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7ZM9 11l7.5-7.5M14 6l2.5 2.5',
  members:
    'M3 4h14v12H3ZM7.5 7a1.6 1.6 0 1 0 0 3.2 1.6 1.6 0 0 0 0-3.2ZM5 13.5c.5-2 4.5-2 5 0M12.5 8.5H15M12.5 11.5H15',
  secrets: 'M4 9h12v8H4ZM6.5 9V6.5a3.5 3.5 0 0 1 7 0V9',
  settings: 'M3 6h7m4 0h3M3 14h3m4 0h7M12 4a2 2 0 1 0 0 4 2 2 0 0 0 0-4ZM8 12a2 2 0 1 0 0 4 2 2 0 0 0 0-4Z',
  overview: 'M4 16.5v-6M10 16.5v-13M16 16.5v-9',
  audience: 'M2.5 4.5h15v11h-15ZM2.5 5l7.5 6 7.5-6',
  'link-pages': 'M2.5 3.5h15v13h-15ZM2.5 7.5h15M6 12h5',
  audit: 'M7 5h10M7 10h10M7 15h10M3.5 5h.01M3.5 10h.01M3.5 15h.01',
  imports: 'M10 13V3M6 6.5 10 3l4 3.5M3.5 12.5V17h13v-4.5',
  suppressions: 'M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14ZM5 5l10 10',
  notice: 'M2.5 3.5h15v13h-15ZM2.5 11.5h15M11.5 14h3.5',
  forms: 'M3.5 2.5h13v15h-13ZM6.5 6.5h7M6.5 10h7M10.5 14h3',
  mail: 'M2.5 11 5 4h10l2.5 7v5h-15ZM2.5 11H7l1 2h4l1-2h4.5',
  brands: 'M3 3h7l7.5 7.5-7 7L3 10ZM6.8 6.8h.01',
  api: 'M7 6l-4 4 4 4M13 6l4 4-4 4',
  connectors: 'M3 7h13M13 4l3 3-3 3M17 13H4M7 10l-3 3 3 3',
  retention: 'M4 6h12M8 6V3.5h4V6M5.5 6l.8 11h7.4l.8-11',
  device: 'M6 2.5h8a1 1 0 0 1 1 1v13a1 1 0 0 1-1 1H6a1 1 0 0 1-1-1v-13a1 1 0 0 1 1-1ZM9 14.5h2',
  yes: 'm4.5 10.5 3.5 3.5 7.5-8',
  no: 'm5.5 5.5 9 9M14.5 5.5l-9 9',
  waiting: 'M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14ZM10 6.5V10l2.5 1.5',
  back: 'm12 5-5 5 5 5',
};

export type IconName = keyof typeof PATHS;

/** Always beside a word that says the same, and so hidden from screen readers. */
export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 20 20" aria-hidden>
      <path d={PATHS[name]} />
    </svg>
  );
}
