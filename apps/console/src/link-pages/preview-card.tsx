import { type ReactNode, type SyntheticEvent, useEffect, useState } from 'react';
import { type Answer, type Api, dataOf } from '../api/api';
import type { PagePreview } from '../api/types';
import { useResource } from '../api/use-resource';
import { Card, ViewSwitch } from '../ui/layout';
import { Loaded } from '../ui/states';

/** Previews count towards the organization's rate limit, so they wait for a pause in the typing. */
const PAUSE_MS = 500;

const WIDTHS = [
  ['phone', 'Phone'],
  ['desktop', 'Desktop'],
] as const;

/**
 * The frame inherits the console's policy, which forbids a style element. So the page's styles are handed to it as a
 * sheet. It runs no script and sends no form.
 */
function Frame({ html, width }: PagePreview & { width: string }): ReactNode {
  const [element = '', css = ''] = /<style>(.*?)<\/style>/s.exec(html) ?? [];

  function dress({ currentTarget: { contentWindow, contentDocument } }: SyntheticEvent<HTMLIFrameElement>): void {
    if (!contentWindow || !contentDocument) return;
    const sheet = new (contentWindow as typeof window).CSSStyleSheet();
    sheet.replaceSync(css);
    contentDocument.adoptedStyleSheets = [sheet];
    contentDocument.addEventListener('click', (event) => {
      if ((event.target as Element).closest('a, button')) event.preventDefault();
    });
  }

  // A change of colour alone leaves the markup as it is, and would load nothing.
  return (
    <iframe
      key={css}
      className={`preview ${width}`}
      title="The page"
      sandbox="allow-same-origin"
      srcDoc={html.replace(element, '')}
      onLoad={dress}
    />
  );
}

interface PreviewProps<Input> {
  input: Input;
  load: (api: Api, input: Input) => Answer<PagePreview>;
  actions?: ReactNode;
}

export function PreviewCard<Input>({ input, load, actions }: PreviewProps<Input>): ReactNode {
  const [width, setWidth] = useState<'phone' | 'desktop'>('desktop');
  const typed = JSON.stringify(input);
  const [settled, setSettled] = useState({ typed, input });
  useEffect(() => {
    const timer = setTimeout(() => setSettled({ typed, input }), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  const resource = useResource(settled.typed, (api) => dataOf(load(api, settled.input)));
  // The last page stays while the next one loads, or while a field is half filled in.
  const [last, setLast] = useState<PagePreview>();
  if (resource.data && resource.data !== last) setLast(resource.data);

  return (
    <Card
      title="Preview"
      actions={
        <>
          {actions}
          <ViewSwitch label="Width" options={WIDTHS} value={width} onChange={setWidth} />
        </>
      }
    >
      {last?.subject && (
        <p>
          Subject: <bdi>{last.subject}</bdi>
        </p>
      )}
      <Loaded resource={{ ...resource, data: last }}>{({ html }) => <Frame html={html} width={width} />}</Loaded>
    </Card>
  );
}
