import type { Standing } from '../standing';
import type { Decision, View } from '../types';

/** What the interface needs from whoever shows it. */
export interface Owner {
  standing(): Standing;
  choose(decision: Decision): void;
  emit(name: string, detail?: object): void;
  /** Whether a choice reaches the person's other devices. */
  isSynced(): boolean;
  hasGpc: boolean;
  /** It then never takes the focus. */
  isPreview?: boolean;
}

type Child = Node | string | false | undefined;

export interface Parts extends Owner {
  view: View;
  /** Text is only ever appended as text. */
  make: (tag: string, attributes?: Record<string, string>, ...children: Child[]) => HTMLElement;
  /** It emits the event, and then acts. */
  button: (text: string, event: string, act: () => void, attributes?: Record<string, string>) => HTMLElement;
  link: (text: string, href?: string) => Child;
  /** The title, the button that closes, the part that scrolls, and the buttons that stay in sight. */
  panel: (id: string, title: string, close: HTMLElement, content: Child[], buttons: Child[]) => HTMLElement;
  isGpcHonoured: () => boolean;
}

export function partsFor(document: Document, view: View, owner: Owner): Parts {
  const make: Parts['make'] = (tag, attributes = {}, ...children) => {
    const element = document.createElement(tag);
    for (const name in attributes) element.setAttribute(name, attributes[name]!);
    element.append(...children.filter((child): child is Node | string => !!child));
    return element;
  };
  return {
    ...owner,
    view,
    make,
    button(text, event, act, attributes) {
      const button = make('button', { type: 'button', ...attributes }, text);
      button.onclick = () => {
        owner.emit(event);
        act();
      };
      return button;
    },
    link: (text, href) => href && make('a', { href, target: '_blank', rel: 'noopener' }, text),
    panel: (id, title, close, content, buttons) =>
      make(
        'dialog',
        { id, 'aria-labelledby': `${id}-title` },
        make('div', { class: 'a-head' }, make('h2', { id: `${id}-title`, tabindex: '-1' }, title), close),
        make('div', { class: 'a-body', tabindex: '0', role: 'group', 'aria-labelledby': `${id}-title` }, ...content),
        make('div', { class: 'a-buttons' }, ...buttons),
      ),
    isGpcHonoured: () => owner.hasGpc && owner.standing().isOptedOut,
  };
}
