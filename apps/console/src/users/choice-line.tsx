import { type ReactNode, useContext } from 'react';
import { CatalogueContext } from '../catalogue/use-catalogue';
import { Badge, Time } from '../ui/values';
import { AgreedWording } from './agreed-wording';
import { type Choice, wordFor } from './choices';

function Value({ field, value, terms }: Pick<Choice, 'field' | 'value' | 'terms'>): ReactNode {
  if (typeof value === 'string') return <code className="chosen">{value || '(empty)'}</code>;
  if (value === null) return <Badge>{wordFor(field, value)}</Badge>;
  if (value && terms?.expired) return <Badge tone="warn">Grant lapsed</Badge>;
  return <Badge tone={value ? 'good' : 'bad'}>{wordFor(field, value)}</Badge>;
}

function Terms({ purposeId, version, language, expires_at, expired }: NonNullable<Choice['terms']>): ReactNode {
  if (version == null && !expires_at) return null;
  return (
    <div className="terms">
      {version != null && <AgreedWording purposeId={purposeId} version={version} language={language} />}
      {expires_at && (
        <span className="hint">
          {expired ? 'Lapsed' : 'Lapses'} <Time at={expires_at} />
        </span>
      )}
    </div>
  );
}

interface Props {
  choice: Choice;
  before?: Choice['value'];
  /** For a list that mixes purposes with the rest. */
  showsKind?: boolean;
  /** In place of today's. */
  name?: ReactNode;
}

export function ChoiceLine({ choice, before, showsKind, name }: Props): ReactNode {
  const { kind, id, field, preference, value } = choice;
  const catalogue = useContext(CatalogueContext);
  const notes = [
    showsKind && kind !== 'purpose' && kind,
    field === 'enabled_li' && 'legitimate interest',
    preference && catalogue.preferenceName(preference),
  ];
  const named = (chosen: string): string => catalogue.valueNames(preference, chosen);

  return (
    <div className="choice-line">
      <span>
        <bdi title={id}>{name ?? catalogue.nameOf(kind, id)}</bdi>{' '}
        <bdi className="hint">{notes.filter(Boolean).join(' · ')}</bdi>
      </span>
      <span className="choice-values">
        {before != null && before !== value && (
          <span className="hint was">
            was <bdi>{typeof before === 'string' ? named(before) : wordFor(field, before).toLowerCase()}</bdi>
          </span>
        )}
        <Value {...choice} value={typeof value === 'string' ? named(value) : value} />
      </span>
      {choice.terms && <Terms {...choice.terms} />}
    </div>
  );
}
