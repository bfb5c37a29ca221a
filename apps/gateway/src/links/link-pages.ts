import { createHash } from 'node:crypto';
import type { LinkErrorCode } from '@assent/contracts';

export const BUTTON_FIELD = 'assent_button';

const STYLE = `
:root { color-scheme: light dark; }
body { font: 1.125rem/1.5 system-ui, sans-serif; margin: 0; padding: 15vh 1.5rem 1.5rem; }
main { max-width: 26rem; margin: auto; }
h1 { font-size: 1.5rem; line-height: 1.25; }
button { font: inherit; font-weight: 600; width: 100%; min-height: 3rem; border: 0; border-radius: 0.5rem;
  color: #fff; background: #1f5fbf; cursor: pointer; }
button:focus-visible { outline: 3px solid CanvasText; outline-offset: 3px; }
`;

/** The URL is the credential, so it must reach no cache, no search engine and no other site. */
export const LINK_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'cache-control': 'no-store',
  'referrer-policy': 'no-referrer',
  'x-robots-tag': 'noindex',
  'content-security-policy': `default-src 'none'; style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'; img-src data:; base-uri 'none'; frame-ancestors 'none'`,
};

/** Nothing from the link is ever put in a page, so there is nothing to escape. */
function page(title: string, content: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body><main><h1>${title}</h1>${content}</main></body>
</html>
`;
}

export const BLANK_PAGE = '';

/** With no `action`, the form posts to the link itself. */
export const CONFIRM_PAGE = page(
  'Confirm your choice',
  `<p>Nothing has changed yet. Press the button to update your preferences.</p>
<form method="post"><input type="hidden" name="${BUTTON_FIELD}" value="1"><button type="submit">Confirm</button></form>`,
);

export const DONE_PAGE = page('Your choice is saved', '<p>You can close this page.</p>');

export function errorPage(code: LinkErrorCode, temporary: boolean): string {
  const advice = temporary
    ? 'Something went wrong on our side. Please open the link again in a few minutes.'
    : 'The link may have expired, or been cut short. Please ask its sender for a new one.';
  return page('Your choice was not saved', `<p>${advice}</p><p>Error code: <code>${code}</code></p>`);
}
