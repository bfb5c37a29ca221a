import { LEAVING_REASONS, type WayBack } from '@assent/contracts';
import type { Frame } from './frame';
import { type Content, hiddenFields, markup } from './html';
import { BUTTON_FIELD, REASON_FIELD, SEEN_FIELD, SINCE_FIELD, UNDO_FIELD } from './preference-form';

/** Beneath "unsubscribed". They are two forms, so that Enter on a reason does not subscribe again. */
export function wayBackForms(frame: Frame, { sinceMs, seenMs, grants, asksReason }: WayBack): Content {
  const fields = { [BUTTON_FIELD]: 1, [SINCE_FIELD]: sinceMs, [SEEN_FIELD]: seenMs };
  const reasons = LEAVING_REASONS.map(
    (reason) =>
      markup`<label><input type="radio" name="${REASON_FIELD}" value="${reason}" required><span>${frame.say(`reason_${reason}`)}</span></label>\n`,
  );
  return [
    markup`<form method="post">${hiddenFields({ ...fields, [UNDO_FIELD]: 1 })}<p>${frame.say('undo_text')}</p>
<button type="submit" class="second">${frame.say(grants ? 'resubscribe_button' : 'undo_button')}</button></form>\n`,
    asksReason &&
      markup`<form method="post" class="reason" autocomplete="off">${hiddenFields(fields)}
<fieldset><legend>${frame.say('reason_title')}</legend>
${reasons}</fieldset>
<button type="submit" class="second">${frame.say('reason_button')}</button></form>\n`,
  ];
}
