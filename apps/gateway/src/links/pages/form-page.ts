import { FORM_FIELDS, type FormType, type ListedPurpose, type PageTextKey } from '@assent/contracts';
import type { Frame, Page } from './frame';
import { type Content, type Html, hiddenFields, markup } from './html';

export interface ShownForm {
  type: FormType;
  purposes: ListedPurpose[];
}

/** What a visitor sent, for when they must correct it. */
export interface Correction {
  problem: PageTextKey;
  address: string;
  ticked: string[];
}

/** With one purpose, sending the form is the choice. With several, none is ticked for the person. */
function purposeList(frame: Frame, purposes: ListedPurpose[], ticked: string[]): Content {
  const item = ({ id, name, details }: ListedPurpose): Html => {
    const [title, about] = [frame.quote(name ?? id), frame.paragraph(details, 'details')];
    if (purposes.length === 1) return markup`<li><strong>${title}</strong>${about}</li>\n`;
    return markup`<li><label><input type="checkbox" name="${FORM_FIELDS.purpose}" value="${id}"${ticked.includes(id) && markup` checked`}> <span>${title}</span></label><div>${about}</div></li>\n`;
  };
  return purposes.length > 0 && markup`<ul>\n${purposes.map(item)}</ul>`;
}

/** With no `action`, it posts to the page itself. It names the wording that it shows, so a copy stays truthful. */
export function formElement(
  frame: Frame,
  { type, purposes }: ShownForm,
  { action, sent }: { action?: string; sent?: Correction } = {},
): Html {
  const kind = type === 'signup' ? 'signup' : 'request';
  const versions = Object.fromEntries(purposes.map(({ id, version }) => [FORM_FIELDS.version + id, version]));
  // The first is what picked the purposes' words, which may have a language that Assent's own texts lack.
  const languages = frame.languages.slice(0, -1).join() || frame.language;
  return markup`<form method="post"${action && markup` action="${action}"`} accept-charset="utf-8">
<p>${frame.say(`${kind}_text`)}</p>
${sent && frame.notice(sent.problem)}${purposeList(frame, purposes, sent?.ticked ?? [])}
<label class="address">${frame.say('form_email')} <input type="email" name="${FORM_FIELDS.address}"${sent && markup` value="${sent.address}"`} required maxlength="254" autocomplete="email" dir="ltr"></label>
<div hidden><label>Leave this empty <input type="text" name="${FORM_FIELDS.trap}" tabindex="-1" autocomplete="off"></label></div>
${hiddenFields({ ...versions, [FORM_FIELDS.language]: languages })}
<button type="submit">${frame.say(`${kind}_button`)}</button>
</form>`;
}

export function formPage(frame: Frame, form: ShownForm, sent?: Correction): Page {
  return frame.page(form.type === 'signup' ? 'signup_title' : 'preferences_title', formElement(frame, form, { sent }));
}

/** The same for every address, so it repeats none. */
export const sentPage = (frame: Frame): Page =>
  frame.page('form_sent_title', markup`<p>${frame.say('form_sent_text')}</p>`);

export const closedPage = (frame: Frame, why: 'form_gone_text' | 'form_busy_text'): Page =>
  frame.page('error_title', markup`<p>${frame.say(why)}</p>`);
