import { choicesOf, isGrant, isWithdrawal } from '@assent/choices';
import type { CatalogueNames, LinkOutcome } from '@assent/contracts';
import { ChoiceList } from './choice-list';
import type { Frame, Page } from './frame';
import { type Content, hiddenFields, markup } from './html';
import { BUTTON_FIELD, SEEN_FIELD } from './preference-form';
import { preferencePage } from './preference-page';
import { wayBackForms } from './way-back';

const smallPrint = (frame: Frame, code: string | undefined): Content =>
  code && markup`<p><small>${frame.say('error_code')}: <code>${code}</code></small></p>`;

/** With no `action`, the form posts to the link itself. */
function confirmPage(frame: Frame, outcome: LinkOutcome, names: CatalogueNames): Page {
  const { choices, confirmation, wasStale, namesNobody, wayBack } = outcome;
  const { state = 'new', seenMs } = confirmation ?? {};
  const button = markup`<form method="post">${hiddenFields({ [BUTTON_FIELD]: 1, [SEEN_FIELD]: seenMs })}<button type="submit">${frame.say('confirm_button')}</button></form>`;
  if (state === 'used' || state === 'standing') {
    return frame.page('already_title', [
      markup`<p>${frame.say('already_text')}</p>`,
      new ChoiceList(frame, names, 'saved').of(choices),
      wayBack ? wayBackForms(frame, wayBack) : state === 'standing' && button,
    ]);
  }
  return frame.page('confirm_title', [
    markup`<p>${frame.say(state === 'again' || wasStale ? 'confirm_again_text' : 'confirm_text')}</p>`,
    wasStale && frame.notice('stale_text'),
    namesNobody && frame.notice('unknown_user_text'),
    new ChoiceList(frame, names, 'proposed').of(choices),
    button,
  ]);
}

/** Which pair of texts fits what is in effect. */
function kindOf(outcome: LinkOutcome): 'unchanged' | 'saved' | 'subscribed' | 'unsubscribed' {
  const { choices, elsewhere = [], missed, isPending, isUnchanged, isUndone } = outcome;
  const held = [choices, ...elsewhere.map(({ consents }) => consents)].flatMap((each) => choicesOf('', each));
  if (isUnchanged || (missed && !isPending && held.length === 0)) return 'unchanged';
  if (missed || held.length === 0) return 'saved';
  if (isUndone) return held.some(isGrant) ? 'subscribed' : 'saved';
  return held.every(isGrant) ? 'subscribed' : held.every(isWithdrawal) ? 'unsubscribed' : 'saved';
}

function savedPage(frame: Frame, outcome: LinkOutcome, names: CatalogueNames): Page {
  const { choices, elsewhere, missed, isPending, wasStale, hasReason, wayBack, preferences, error } = outcome;
  const kind = kindOf(outcome);
  return frame.page(`${kind}_title`, [
    markup`<p>${frame.say(`${kind}_text`)}</p>`,
    wasStale && frame.notice('stale_text'),
    new ChoiceList(frame, names, 'saved').of(choices, elsewhere),
    isPending ? frame.notice('pending_text') : missed && frame.notice('not_in_effect_text'),
    new ChoiceList(frame, names, 'lapsed').of(missed?.lapsed),
    new ChoiceList(frame, names, isPending ? 'proposed' : 'not_in_effect').of(missed?.others),
    hasReason && markup`<p role="status"><strong>${frame.say('reason_saved_text')}</strong></p>`,
    // An empty address is the link itself.
    preferences && markup`<p><a href="">${frame.say('preferences_link')}</a></p>`,
    wayBack && wayBackForms(frame, wayBack),
    smallPrint(frame, error),
  ]);
}

/** The choice is stored, but not as this person's. */
function unknownUserPage(frame: Frame): Page {
  return frame.page('error_title', [
    markup`<p>${frame.say('unknown_user_text')}</p>`,
    smallPrint(frame, 'INVALID_OUID'),
  ]);
}

function errorPage(frame: Frame, { error = 'UNKNOWN', temporary }: LinkOutcome): Page {
  const advice = frame.say(temporary ? 'error_temporary_text' : 'error_text');
  return frame.page('error_title', [markup`<p>${advice}</p>`, smallPrint(frame, error)]);
}

export function outcomePage(frame: Frame, outcome: LinkOutcome, names: CatalogueNames): Page {
  const { state, preferences, namesNobody } = outcome;
  if (state === 'failed') return errorPage(frame, outcome);
  if (state === 'done') return namesNobody ? unknownUserPage(frame) : savedPage(frame, outcome, names);
  return preferences?.sheet
    ? preferencePage(frame, preferences.sheet, names, { ...preferences, namesNobody })
    : confirmPage(frame, outcome, names);
}
