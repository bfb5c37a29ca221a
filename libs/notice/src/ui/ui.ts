import type { View } from '../types';
import { drawBanner } from './banner';
import { drawDialog } from './dialog';
import { type Owner, partsFor } from './parts';
import { styleFor } from './style';

type Layer = 'notice' | 'preferences';

const TOAST_MS = 10_000;

export interface Ui {
  show(layer: Layer, section?: string): void;
  /** Records nothing. */
  hide(layer: Layer): void;
  isVisible(layer: Layer): boolean;
  closeAll(): void;
  /** Shows or hides the banner as the choices require, unless the person or the page has decided otherwise. */
  ask(isNeeded: boolean): void;
  forgetClosing(): void;
  /** Shows one of the texts for a while. */
  say(key: string): void;
  remove(): void;
}

/** Browsers let Tab leave a modal dialog for their own toolbar. */
function keepTabInside(dialog: HTMLElement, event: KeyboardEvent): void {
  const buttons = [...dialog.querySelectorAll('button')];
  const [edge, target] = event.shiftKey ? [buttons[0], buttons.at(-1)] : [buttons.at(-1), buttons[0]];
  if (event.target !== edge && !(event.shiftKey && (event.target as Element).matches('h2'))) return;
  event.preventDefault();
  target?.focus();
}

/** Tools that answer notices take `#didomi-host` for an open one unless it is empty, so all else stands beside it. */
export function createUi(document: Document, view: View, owner: Owner): Ui {
  const parts = partsFor(document, view, owner);
  const { make, button } = parts;
  const { texts, language: lang } = view;
  const window = document.defaultView!;
  const rootStyle = document.documentElement.style;
  const isPopup = view.position === 'popup';
  const padding = view.position === 'top' ? 'scroll-padding-top' : 'scroll-padding-bottom';
  const open: Partial<Record<Layer, [element: HTMLElement, opener: Element | null]>> = {};
  /** Set when the person has closed the banner, or the page has opened it. */
  let isWanted: boolean | undefined;
  let toastTimer: number | undefined;

  // A strict policy forbids a style element, but not a sheet.
  const sheet = new window.CSSStyleSheet();
  sheet.replaceSync(styleFor(view.colors));
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  const host = make('div', { id: 'didomi-host', lang, 'data-nosnippet': '' });
  const toast = make('div', { role: 'status' });
  const reopen = button('', '', () => show('preferences'), { id: 'assent-reopen' });
  const controls = make('aside', { id: 'assent-controls', lang, 'aria-label': texts.reopen_button! }, toast);
  // Appended, so that the page's own first child stays first. The banner takes the focus instead.
  document.body.append(host, controls);

  function drawControl(): void {
    const honoured = parts.isGpcHonoured() && view.regulation === 'cpra' ? ` · ${texts.gpc_text}` : '';
    reopen.textContent = texts.reopen_button! + honoured;
    const hasUse =
      (view.reopenButton || honoured) && view.regulation !== 'none' && (view.purposes[0] ?? view.vendors[0]);
    if (open.notice || !hasUse) reopen.remove();
    else if (!reopen.isConnected) controls.append(reopen);
  }

  function draw(layer: Layer, section?: string): void {
    if (open[layer]) return;
    const close = (): void => hide(layer);
    const isBanner = layer === 'notice';
    const element = isBanner
      ? drawBanner(parts, close, (section) => show('preferences', section))
      : drawDialog(parts, close);
    const isModal = (!isBanner || isPopup) && !owner.isPreview;
    const opener = document.activeElement;
    open[layer] = [element, opener];
    host.append(isBanner && isPopup ? make('div', { id: 'didomi-popup' }, element) : element);
    if (isModal) (element as HTMLDialogElement).showModal();
    else element.setAttribute('open', '');
    if (!isModal) rootStyle.setProperty(padding, `${element.offsetHeight + 16}px`);

    element.onclose = close;
    element.onkeydown = (event) => {
      if (event.key === 'Escape') {
        // The browser would close the next dialog too, and tell of it only later.
        event.preventDefault();
        close();
      }
      if (event.key === 'Tab' && isModal) keepTabInside(element, event);
    };
    element.onclick = ({ target, offsetX: x, offsetY: y }) => {
      const isOutside = target === element && (x < 0 || y < 0 || x > element.offsetWidth || y > element.offsetHeight);
      if (isBanner && isOutside) owner.emit('notice.backdropclick');
    };
    const vendors = section === 'vendors' ? element.querySelector('details') : null;
    if (vendors) vendors.open = true;
    // Someone who is already typing in the page keeps their place.
    if (isModal || (opener === document.body && !owner.isPreview))
      element.querySelector<HTMLElement>(vendors ? 'summary' : 'h2')?.focus();
    drawControl();
    owner.emit(`${layer}.shown`);
  }

  function erase(layer: Layer): void {
    const [element, opener] = open[layer] ?? [];
    if (!element) return;
    const hadFocus = element.contains(document.activeElement);
    delete open[layer];
    (element.parentElement === host ? element : element.parentElement)?.remove();
    if (layer === 'notice') rootStyle.removeProperty(padding);
    drawControl();
    if (hadFocus) (opener as HTMLElement | null)?.focus({ preventScroll: true });
    owner.emit(`${layer}.hidden`);
  }

  function show(layer: Layer, section?: string): void {
    if (layer === 'notice') isWanted = true;
    draw(layer, section);
  }

  function hide(layer: Layer): void {
    if (layer === 'notice') isWanted = false;
    erase(layer);
  }

  /** At either end of a page no scrolling brings a control out from under the banner, so the banner gives way. */
  function giveWay({ target }: FocusEvent): void {
    const banner = open.notice?.[0];
    if (!banner || host.contains(target as Node)) return;
    window.requestAnimationFrame(() => {
      const [covered, cover] = [(target as Element).getBoundingClientRect(), banner.getBoundingClientRect()];
      const overlaps = covered.right > cover.left && covered.left < cover.right;
      if (overlaps && covered.top >= cover.top && covered.bottom <= cover.bottom) banner.classList.toggle('a-moved');
    });
  }
  document.addEventListener('focusin', giveWay);

  return {
    show,
    hide,
    isVisible: (layer) => !!open[layer],
    closeAll() {
      erase('preferences');
      erase('notice');
      isWanted = undefined;
    },
    ask(isNeeded) {
      if (isWanted ?? isNeeded) draw('notice');
      else erase('notice');
      drawControl();
    },
    forgetClosing: () => (isWanted = undefined),
    say(key) {
      toast.replaceChildren(make('p', { class: 'a-toast' }, texts[key]));
      window.clearTimeout(toastTimer);
      toastTimer = window.setTimeout(() => toast.replaceChildren(), TOAST_MS);
    },
    remove() {
      host.remove();
      controls.remove();
      rootStyle.removeProperty(padding);
      document.removeEventListener('focusin', giveWay);
      document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet);
    },
  };
}
