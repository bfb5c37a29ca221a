import { guarded, parsed, pause } from './page';
import { type Standing, answerFor } from './standing';
import type { View } from './types';

/** A script that never arrives holds up those after it for this long. */
const PATIENCE_MS = 10_000;

function isAllowed({ dataset }: HTMLScriptElement, view: View, standing: Standing): boolean {
  const all = (ids = '', ...where: [View['purposes' | 'vendors'], Standing['purposes']]): boolean =>
    ids.split(',').every((id) => !id.trim() || answerFor(...where, id));
  return (
    all(dataset.purposes, view.purposes, standing.purposes) &&
    all(dataset.vendor, view.vendors, standing.vendors) &&
    all(dataset.vendorRaw, view.vendors, standing.vendorsAlone)
  );
}

/** Gives what the next tag has to wait for. */
function release(tag: HTMLScriptElement): Promise<unknown> | undefined {
  const isScript = tag.type === 'didomi/javascript';
  const live = document.createElement(isScript ? 'script' : 'div');
  for (const attribute of tag.attributes)
    if (attribute.name !== 'type') live.setAttributeNode(attribute.cloneNode() as Attr);
  live.nonce = tag.nonce;
  live.append(isScript ? tag.text : document.createRange().createContextualFragment(tag.text));
  tag.replaceWith(live);
  if (!isScript || !tag.src || tag.hasAttribute('async') || tag.noModule) return undefined;
  const ends = ['load', 'error'].map((name) => new Promise((resolve) => live.addEventListener(name, resolve)));
  return Promise.race([...ends, pause(PATIENCE_MS)]);
}

/**
 * Starts each blocked tag once, in the page's order, when it is allowed. Gives the function to call after a change.
 *
 * Under `strict-dynamic` a browser runs whatever this script inserts. So on a page with a nonce, a tag needs that nonce
 * or a source on the site itself. Otherwise injected markup would run.
 */
export function watchBlockedTags(nonce: string | undefined, current: () => [View, Standing]): () => void {
  const handled = new WeakSet<Element>();
  let isRunning = false;

  function next(): HTMLScriptElement | undefined {
    const all = document.querySelectorAll<HTMLScriptElement>(
      'script[type="didomi/javascript"],script[type="didomi/html"]',
    );
    const waiting = [...all].filter((tag) => !handled.has(tag));
    const state = waiting[0] && current();
    return waiting.find((tag) => isAllowed(tag, ...state!));
  }

  async function run(): Promise<void> {
    if (isRunning) return;
    isRunning = true;
    // The notice closes first, and no tag is taken while it is half read.
    await Promise.all([parsed, pause(0)]);
    for (let tag = next(); tag; tag = next()) {
      handled.add(tag);
      const isOwn = tag.type === 'didomi/javascript' && tag.src.startsWith(`${location.origin}/`);
      if (!nonce || tag.nonce === nonce || isOwn) await guarded(() => release(tag));
      else console.warn("Assent: this blocked tag lacks the page's nonce", tag);
    }
    isRunning = false;
  }

  new MutationObserver(() => void run()).observe(document, { childList: true, subtree: true });
  return () => void run();
}
