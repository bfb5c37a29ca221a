import type { ReactNode } from 'react';
import { byId, dataOf } from '../api/api';
import type { CataloguePurpose } from '../api/types';
import { useResource } from '../api/use-resource';
import { goTo } from '../app/route';
import { useMay, useSession } from '../session/session-context';
import { ReadOnlyWithout } from '../session/with-scope';
import { ConfirmButton } from '../ui/dialog';
import { Card, Page } from '../ui/layout';
import { Loaded } from '../ui/states';
import { useToast } from '../ui/toasts';
import { Badge, ShortList } from '../ui/values';
import { PurposeForm } from './purpose-form';
import { mainText } from './texts';
import { Wording, useVersions } from './wording';

const BACK = { label: 'Purposes', to: ['purposes'] };

function VersionsCard({ purpose }: { purpose: CataloguePurpose }): ReactNode {
  const resource = useVersions(purpose.id, String(purpose.version));
  return (
    <Card title="Versions">
      <Loaded resource={resource}>
        {(versions) => (
          <ShortList className="stack versions" items={versions.toReversed()} limit={5}>
            {(version) => (
              <div className="stack tight">
                <div className="tags">
                  <strong>Version {version.version}</strong>
                  {version.version === purpose.version && <Badge tone="good">In force</Badge>}
                  {version.requires_new_consent && <Badge tone="warn">Needed new consent</Badge>}
                </div>
                <Wording key={version.version} version={version} />
              </div>
            )}
          </ShortList>
        )}
      </Loaded>
    </Card>
  );
}

export function NewPurposePage(): ReactNode {
  const toast = useToast();

  function created({ id }: CataloguePurpose): void {
    toast('Purpose created.');
    goTo('purposes', id);
  }

  return (
    <Page title="New purpose" back={BACK}>
      <div className="columns">
        <Card title="Purpose">
          <ReadOnlyWithout scope="manage">
            <PurposeForm onSaved={created} />
          </ReadOnlyWithout>
        </Card>
      </div>
    </Page>
  );
}

export function PurposePage({ id }: { id: string }): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const toast = useToast();
  const resource = useResource(id, () =>
    dataOf(api.GET('/v1/metadata/purposes/{id}', { params: { path: { id }, query: { $translations: true } } })),
  );

  function saved({ version }: CataloguePurpose): void {
    toast(version === resource.data?.version ? 'Purpose saved.' : `Saved as version ${version}.`);
    resource.reload();
  }

  async function remove(): Promise<void> {
    await api.DELETE('/v1/metadata/purposes/{id}', byId(id));
    toast('Purpose deleted.');
    goTo('purposes');
  }

  const deleteButton = may('manage') && (
    <ConfirmButton label="Delete" question="Delete this purpose?" verb="Delete purpose" onConfirm={remove}>
      Users&apos; choices stay, and so does the wording that they agreed to. Events may still name it.
    </ConfirmButton>
  );
  return (
    <Page title={mainText(resource.data?.description) ?? 'Purpose'} back={BACK} actions={resource.data && deleteButton}>
      <Loaded resource={resource}>
        {(purpose) => (
          <div className="columns">
            <Card title="Purpose">
              <ReadOnlyWithout scope="manage">
                <PurposeForm purpose={purpose} onSaved={saved} />
              </ReadOnlyWithout>
            </Card>
            <VersionsCard purpose={purpose} />
          </div>
        )}
      </Loaded>
    </Page>
  );
}
