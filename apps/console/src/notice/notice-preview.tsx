import type { Schemas } from '@assent/client';
import { type View, previewNotice } from '@assent/notice';
import { type ReactNode, useEffect, useState } from 'react';
import { dataOf } from '../api/api';
import { useResource } from '../api/use-resource';
import { Card, ViewSwitch } from '../ui/layout';
import { Loaded } from '../ui/states';

/** Previews count towards the organization's rate limit, so they wait for a pause in the typing. */
const PAUSE_MS = 500;

type Layer = 'notice' | 'preferences';

const LAYERS = [
  ['notice', 'Banner'],
  ['preferences', 'Dialog'],
] as const;

const REGULATIONS = [
  ['gdpr', 'GDPR'],
  ['cpra', 'CPRA'],
] as const;

/** The notice's own code draws into the frame. */
function Frame({ view, layer }: { view: View; layer: Layer }): ReactNode {
  const [page, setPage] = useState<Document | null>(null);
  useEffect(() => (page ? previewNotice(page, view, layer) : undefined), [page, view, layer]);
  return (
    <iframe
      className="preview"
      title="The notice"
      srcDoc="<!doctype html><title>Preview</title>"
      onLoad={({ currentTarget }) => setPage(currentTarget.contentDocument)}
    />
  );
}

export function NoticePreview({ input }: { input: Schemas['NoticePreviewInput'] }): ReactNode {
  const [layer, setLayer] = useState<Layer>('notice');
  const [regulation, setRegulation] = useState<'gdpr' | 'cpra'>('gdpr');
  const typed = JSON.stringify(input);
  const [settled, setSettled] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(setSettled, PAUSE_MS, typed);
    return () => clearTimeout(timer);
  }, [typed]);

  const resource = useResource(`${regulation} ${settled}`, async (api) => {
    const body = { ...(JSON.parse(settled) as typeof input), regulation };
    return (await dataOf(api.POST('/v1/notice/preview', { body }))).view as unknown as View;
  });
  const [last, setLast] = useState<View>();
  if (resource.data && resource.data !== last) setLast(resource.data);

  const switches = (
    <>
      <ViewSwitch label="Layer" options={LAYERS} value={layer} onChange={setLayer} />
      <ViewSwitch label="Previewed regulation" options={REGULATIONS} value={regulation} onChange={setRegulation} />
    </>
  );
  return (
    <Card title="Preview" actions={switches}>
      <Loaded resource={{ ...resource, data: last }}>{(view) => <Frame view={view} layer={layer} />}</Loaded>
    </Card>
  );
}
