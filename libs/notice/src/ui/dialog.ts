import { answerAll, askedIn, optOut } from '../standing';
import type { Decision, Kind, Purpose, Vendor, View } from '../types';
import type { Parts } from './parts';

/** The second layer: purposes and vendors, or under `cpra` one opt-out. Only what the person has granted is ticked. */
export function drawDialog(parts: Parts, close: () => void): HTMLElement {
  const { view, make, button, link, panel } = parts;
  const { texts } = view;
  const isOptOut = view.regulation === 'cpra';
  const asked = askedIn(view);
  const before = parts.standing();
  const shown = { purposes: before.purposes, vendors: before.vendorsAlone };
  const boxes = { purposes: new Map<string, HTMLInputElement>(), vendors: new Map<string, HTMLInputElement>() };
  const newBox = (checked?: boolean): HTMLInputElement =>
    Object.assign(make('input', { type: 'checkbox' }) as HTMLInputElement, { checked });
  const isTicked = (id: string): boolean => boxes.purposes.get(id)?.checked ?? !!before.purposes[id];
  /** Vendors follow their purposes, but for those that the person has answered apart from them. */
  const apart = new Set(
    asked.vendors.filter(({ id, purposes }) => shown.vendors[id] === false && purposes.every(isTicked)),
  );

  /** The rows are there at once, so that a person can withdraw while Assent is down. */
  const full = (
    view.full ? fetch(view.full, { credentials: 'omit' }).then((reply) => reply.json()) : Promise.resolve(view)
  ).catch(() => view) as Promise<Partial<View>>;

  function row(kind: Kind, item: Purpose | Vendor, note?: string): HTMLElement {
    const { id, name } = item;
    const needsConsent = (asked[kind] as object[]).includes(item);
    const box = needsConsent && !isOptOut && newBox(shown[kind][id]);
    if (box) {
      boxes[kind].set(id, box);
      box.onchange = () => {
        const one = kind.slice(0, -1);
        if (kind === 'vendors') apart.add(item as Vendor);
        else
          for (const vendor of asked.vendors)
            if (vendor.purposes.includes(id) && !apart.has(vendor))
              boxes.vendors.get(vendor.id)!.checked = vendor.purposes.every(isTicked);
        parts.emit(`preferences.click${one}${box.checked ? '' : 'dis'}agree`, { [`${one}Id`]: id });
        parts.emit('consent.pendingchanged');
      };
    }
    const text = make('p', {}, note);
    void full.then((all) => {
      const {
        details = '',
        website,
        wording,
      } = (all[kind]?.find((other) => other.id === id) ?? {}) as Partial<Purpose & Vendor>;
      // A choice records the version that the page began with.
      if (wording?.version === (item as Purpose).wording?.version)
        text.append(details, ' ', link(texts.website!, website) || '');
    });
    const lang = (item as Partial<Purpose>).wording?.language ?? view.language;
    return make(
      'div',
      { class: 'a-row', lang },
      make(box ? 'label' : 'b', {}, box, name),
      !needsConsent && make('i', { lang: view.language }, texts.essential),
      text,
    );
  }

  const optOutBox = newBox(before.isOptedOut);
  /** Only what is new: a box that was left ticked here may have been refused elsewhere meanwhile. */
  function save(): void {
    const changes = (kind: Kind): Decision[Kind] =>
      Object.fromEntries(
        [...boxes[kind]].flatMap(([id, { checked }]) => (checked === shown[kind][id] ? [] : [[id, checked]])),
      );
    const decision = { purposes: changes('purposes'), vendors: changes('vendors') };
    if (Object.keys(decision.vendors)[0]) parts.emit('preferences.clickvendorsavechoices');
    parts.choose(isOptOut && optOutBox.checked !== before.isOptedOut ? optOut(view, optOutBox.checked) : decision);
  }
  const answer = (name: string, text: string, value: boolean): HTMLElement | false =>
    !isOptOut &&
    button(text, `preferences.click${name}toall`, () => parts.choose(answerAll(view, value)), { class: 'a-answer' });
  const namesOf = (ids: string[]): string =>
    view.purposes.flatMap(({ id, name }) => (ids.includes(id) ? name : [])).join(', ');

  const vendors = make(
    'details',
    {},
    make('summary', {}, `${texts.vendors_title} (${view.vendors.length})`),
    ...view.vendors.map((vendor) => row('vendors', vendor, namesOf(vendor.purposes))),
  );
  vendors.firstChild!.addEventListener(
    'click',
    () => vendors.hasAttribute('open') || parts.emit('preferences.clickviewvendors'),
  );

  return panel(
    'didomi-consent-popup',
    texts.dialog_title!,
    button('×', 'preferences.clickclose', close, { class: 'a-close', 'aria-label': texts.close_button! }),
    [
      view.logo && make('img', { src: view.logo, alt: '' }),
      make(
        'p',
        {},
        isOptOut ? texts.opt_out_text : texts.dialog_text,
        ' ',
        link(texts.privacy_policy!, view.privacyPolicy),
      ),
      parts.isSynced() && make('p', {}, texts.devices_text),
      parts.isGpcHonoured() && make('p', {}, make('b', {}, texts.gpc_text)),
      isOptOut && make('div', { class: 'a-row' }, make('label', {}, optOutBox, texts.opt_out_button)),
      ...view.purposes.map((purpose) => row('purposes', purpose)),
      view.vendors[0] && vendors,
    ],
    [
      answer('disagree', texts.refuse_button!, false),
      answer('agree', texts.accept_button!, true),
      button(texts.save_button!, 'preferences.clicksavechoices', save),
    ],
  );
}
