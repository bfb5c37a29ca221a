import type { ReactNode } from 'react';
import { dataOf } from '../api/api';
import type { SignUp } from '../api/types';
import { useCursorPages } from '../api/use-cursor-pages';
import { useResource } from '../api/use-resource';
import { SectionLink } from '../app/sections';
import { Card } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { type Column, PageSteps, Table } from '../ui/table';
import { counted, formatNumber } from '../ui/text';
import { Tags, Time } from '../ui/values';

/** It shows once somebody has signed up. */
export function SignUpsCard({ days, formId }: { days: number; formId?: string }): ReactNode {
  const { data } = useResource(`${days} ${formId}`, (api) =>
    dataOf(api.GET('/v1/sign-ups/stats', { params: { query: { days, form_id: formId } } })),
  );
  if (!data?.signed_up) return null;
  const { signed_up, confirmed, pending } = data;
  return (
    <Card
      title="Sign-ups"
      actions={pending > 0 && <SectionLink to={['forms']}>{formatNumber(pending)} pending</SectionLink>}
    >
      <p>
        <strong>{Math.round((100 * confirmed) / signed_up)}% confirm:</strong> {formatNumber(confirmed)} of{' '}
        {counted(signed_up, 'sign-up')} in the last {counted(days, 'day')}.
      </p>
    </Card>
  );
}

const COLUMNS: Column<SignUp>[] = [
  [
    'User',
    ({ user_id, organization_user_id }) => (
      <SectionLink to={['users', user_id]}>
        <bdi>{organization_user_id ?? user_id}</bdi>
      </SectionLink>
    ),
  ],
  ['Asked for', ({ purposes_id }) => <Tags tags={purposes_id} />],
  ['Signed up', ({ created_at }) => <Time at={created_at} />],
];

export function PendingSignUps(): ReactNode {
  const pages = useCursorPages((api, $cursor) =>
    api.GET('/v1/sign-ups', { params: { query: { $cursor, $limit: 25 } } }),
  );
  return (
    <Card title="Pending sign-ups">
      <Loaded resource={pages}>
        {({ items, steps }) => (
          <>
            {items.length === 0 ? (
              <Empty title="Nobody is waiting to confirm" />
            ) : (
              <Table label="Pending sign-ups" rows={items} columns={COLUMNS} />
            )}
            <PageSteps {...steps} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
