import type { GOOGLE_SIGNALS } from '@assent/contracts';
import type { ReactNode } from 'react';
import type { CataloguePurpose, Partner } from '../api/types';
import { href } from '../app/route';
import { idsOf } from '../catalogue/catalogue';
import { mainText } from '../catalogue/texts';
import { CheckField, CheckList } from '../ui/fields';
import { Card } from '../ui/layout';
import type { DraftState } from '../ui/use-draft';
import type { NoticeDraft } from './notice-draft';

const SIGNALS: typeof GOOGLE_SIGNALS = [
  'ad_storage',
  'ad_user_data',
  'ad_personalization',
  'analytics_storage',
  'functionality_storage',
  'personalization_storage',
  'security_storage',
];

type ListName = 'purposes_id' | 'essential_purposes_id' | 'vendors_id' | 'gpc';

interface ItemProps {
  state: DraftState<NoticeDraft>;
  purposes: CataloguePurpose[];
  partners: Partner[];
}

/** The name that the notice has for an item. A new one takes the name that sites' tags use. */
function nameIn(listed: string[], item: CataloguePurpose | Partner): string {
  const names = idsOf(item).flatMap((id) => [id, `c:${id}`]);
  const custom = (item.namespaces as { custom?: string | number } | null)?.custom;
  return listed.find((id) => names.includes(id)) ?? String(custom ?? item.id);
}

export function ItemFields({ state: { draft, change }, purposes, partners }: ItemProps): ReactNode {
  const member = (list: ListName, id: string, label: string): ReactNode => (
    <CheckField
      key={`${list} ${id}`}
      name={`${list}.${id}`}
      label={label}
      value={draft[list].includes(id)}
      onChange={(isIn) => change({ [list]: isIn ? [...draft[list], id] : draft[list].filter((other) => other !== id) })}
    />
  );

  return (
    <>
      <Card title="Purposes">
        <p className="hint">
          Their wording comes from <a href={href(['purposes'])}>the catalogue</a>. They show in the order in which you
          tick them.
        </p>
        {purposes.map((purpose) => {
          const id = nameIn(draft.purposes_id, purpose);
          const name = mainText(purpose.description) ?? id;
          return (
            <div key={purpose.id} role="group" aria-label={`Settings of ${name}`}>
              {member('purposes_id', id, name)}
              {draft.purposes_id.includes(id) && (
                <div className="stack purpose-options">
                  {member('essential_purposes_id', id, 'Essential: it needs no consent')}
                  {!draft.essential_purposes_id.includes(id) && member('gpc', id, 'Refused by Global Privacy Control')}
                  <details>
                    <summary>Google Consent Mode: {draft.google_consent_mode[id]?.join(', ') || 'none'}</summary>
                    <CheckList<string>
                      name="google_consent_mode"
                      label="Signals"
                      options={SIGNALS}
                      value={draft.google_consent_mode[id] ?? []}
                      onChange={(signals) =>
                        change({ google_consent_mode: { ...draft.google_consent_mode, [id]: signals } })
                      }
                    />
                  </details>
                </div>
              )}
            </div>
          );
        })}
      </Card>
      <Card title="Vendors">
        {partners.length === 0 && <p className="hint">The catalogue has no partners.</p>}
        {partners.map((partner) => member('vendors_id', nameIn(draft.vendors_id, partner), partner.name))}
      </Card>
    </>
  );
}
