import type { ReactNode } from 'react';
import type { DecodedString } from '../api/types';
import { Card, Facts } from '../ui/layout';
import { Badge, ShortList, Time } from '../ui/values';
import { wordFor } from '../users/choices';
import { FIELD_LABELS } from './fields';

const SECTIONS = [
  ['purposes_optin', 'purposes', 'enabled'],
  ['purposes_optout', 'purposes', 'enabled_li'],
  ['vendors_optin', 'vendors', 'enabled'],
  ['vendors_optout', 'vendors', 'enabled_li'],
] as const;

export function ChoicesCard({ decoded: { status, names } }: { decoded: DecodedString }): ReactNode {
  return (
    <Card title="Choices">
      {SECTIONS.map(([section, kind, basis]) => {
        const { enabled, disabled } = status[section];
        const choices = [
          ...enabled.map((number) => ({ number, value: true })),
          ...disabled.map((number) => ({ number, value: false })),
        ].sort((one, other) => one.number - other.number);
        return (
          <div key={section} className="stack tight">
            <h3>{FIELD_LABELS[section]}</h3>
            {choices.length === 0 && <p className="muted">No choices</p>}
            <ShortList className="stack tight" items={choices} limit={12}>
              {({ number, value }) => (
                <div className="numbered-choice">
                  <code className="muted">{number}</code>
                  <bdi>{names[kind][number] ?? <em className="muted">Unknown to this organization</em>}</bdi>
                  <Badge tone={value ? 'good' : 'bad'}>{wordFor(basis, value)}</Badge>
                </div>
              )}
            </ShortList>
          </div>
        );
      })}
    </Card>
  );
}

export function DetailsCard({ decoded: { version, status, envelope } }: { decoded: DecodedString }): ReactNode {
  const isSigned = envelope.signatureStatus === 'unverified';
  return (
    <Card title="Details">
      <Facts
        facts={[
          [FIELD_LABELS.version, version],
          [FIELD_LABELS.user_id, <code>{status.user_id}</code>],
          [FIELD_LABELS.created, <Time at={status.created} seconds />],
          [FIELD_LABELS.updated, <Time at={status.updated} seconds />],
          [FIELD_LABELS.regulation_id, status.regulation_id],
          [FIELD_LABELS.sync, status.sync ? <Time at={status.sync} seconds /> : 'Never'],
          ['Device ID', envelope.deviceId && <code>{envelope.deviceId}</code>],
          ['Organization user ID', envelope.organizationUserId && <code>{envelope.organizationUserId}</code>],
          ['Signature', isSigned ? "Not verified: Didomi's algorithm is not public" : 'None'],
        ]}
      />
    </Card>
  );
}
