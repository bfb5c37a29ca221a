import { answerAll, askedIn, optOut } from '../standing';
import type { Parts } from './parts';

/** The first layer. Its two answers look the same, and each takes one click. */
export function drawBanner(parts: Parts, close: () => void, openDialog: (section?: string) => void): HTMLElement {
  const { view, make, button, link, panel } = parts;
  const { texts } = view;
  const isOptOut = view.regulation === 'cpra';
  const purposes = askedIn(view).purposes.filter(({ id }) => !isOptOut || view.gpc.includes(id));
  const answer = (name: string, text: string, value: boolean): HTMLElement =>
    button(text, `notice.click${name}`, () => parts.choose(isOptOut ? optOut(view, !value) : answerAll(view, value)), {
      id: `didomi-notice-${name}-button`,
      class: 'a-answer',
    });

  const banner = panel(
    'didomi-notice',
    texts.title!,
    button('×', 'notice.clickclose', close, { class: 'a-close', 'aria-label': texts.close_button! }),
    [
      make('p', {}, isOptOut ? texts.opt_out_text : texts.notice_text),
      make('ul', {}, ...purposes.map(({ name, wording }) => make('li', { lang: wording.language! }, name))),
      parts.isSynced() && make('p', {}, texts.devices_text),
      parts.isGpcHonoured() && make('p', {}, texts.gpc_text),
      make(
        'p',
        { class: 'a-links' },
        view.vendors[0] &&
          button(`${texts.vendors_title} (${view.vendors.length})`, 'notice.clickviewvendors', () =>
            openDialog('vendors'),
          ),
        link(texts.privacy_policy!, view.privacyPolicy),
      ),
    ],
    [
      answer('disagree', isOptOut ? texts.opt_out_button! : texts.refuse_button!, false),
      answer('agree', isOptOut ? texts.allow_button! : texts.accept_button!, true),
      button(texts.more_button!, 'notice.clickmoreinfo', openDialog, { id: 'didomi-notice-learn-more-button' }),
    ],
  );
  banner.className = `a-${view.position}`;
  return banner;
}
