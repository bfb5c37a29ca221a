import type { CatalogueNames, ListedPreference, ListedPurpose, PreferenceSheet } from '@assent/contracts';
import { ChoiceList } from './choice-list';
import type { Frame, Page } from './frame';
import { type Content, hiddenFields, markup } from './html';
import {
  BUTTON_FIELD,
  PURPOSE_FIELD,
  REFUSE_ALL_FIELD,
  SHOWN_FIELD,
  formValue,
  valuesField,
  writeShown,
} from './preference-form';

const checkedIf = (isChecked: boolean): Content => isChecked && markup` checked`;

function preferenceGroup(frame: Frame, purposeId: string, preference: ListedPreference): Content {
  const { id, name, description, values, chosen, isSingle } = preference;
  // A preference may have become single after the person chose several, and radio buttons would drop all but one.
  const type = isSingle && chosen.length < 2 ? 'radio' : 'checkbox';
  const option = (value: string, label: Content): Content =>
    markup`<label><input type="${type}" name="${valuesField(purposeId, id)}" value="${formValue(value)}"${checkedIf(chosen.includes(value))}><span>${label}</span></label>\n`;
  return markup`<fieldset><legend>${frame.quote(name)}</legend>${frame.paragraph(description, 'details')}
${values.map((value) => option(value.id, frame.quote(value.name)))}${type === 'radio' && option('', frame.say('no_choice'))}</fieldset>`;
}

function purposeItem(frame: Frame, purpose: ListedPurpose, index: number): Content {
  const { id, name, details, whenEnabled, whenDisabled, state, preferences } = purpose;
  const wording = [
    frame.paragraph(details, 'details'),
    frame.paragraph(whenEnabled, 'details when-on'),
    frame.paragraph(whenDisabled, 'details when-off'),
    state === 'lapsed' && markup`<p class="lapsed">${frame.say('lapsed_text')}</p>`,
  ];
  return markup`<li>
<label><input type="checkbox" name="${PURPOSE_FIELD}" value="${formValue(id)}" aria-describedby="about-${index}"${checkedIf(state === 'granted')}><span>${frame.quote(name ?? id)}</span></label>
<div id="about-${index}">${wording}</div>
${preferences.map((preference) => preferenceGroup(frame, id, preference))}</li>
`;
}

/**
 * With no `action`, the form posts to the link itself. `autocomplete` keeps a browser from putting an earlier visit's
 * ticks back after a reload, where they would pass for changes.
 */
export function preferencePage(
  frame: Frame,
  sheet: PreferenceSheet,
  names: CatalogueNames,
  notices: { wasStale?: boolean; hadStrayValues?: boolean; namesNobody?: boolean },
): Page {
  const { purposes, others = [], regulation, isNarrowed, isBranded } = sheet;
  const choices = markup`<ul>${purposes.map((purpose, index) => purposeItem(frame, purpose, index))}</ul>
<button type="submit">${frame.say('save_button')}</button>`;
  const here = others.find((each) => each.regulation === regulation);
  const elsewhere = others.filter((each) => each !== here);
  const alsoGranted = markup`<p class="others">${frame.say('preferences_others_text')}</p>
${new ChoiceList(frame, names, 'saved').of(here?.consents, elsewhere)}`;
  return frame.page(
    'preferences_title',
    markup`<p>${frame.say(purposes.length + others.length === 0 ? 'preferences_empty_text' : 'preferences_text')}</p>
${isBranded && isNarrowed && markup`<p>${frame.say('preferences_brand_text')}</p>`}
${notices.wasStale && frame.notice('preferences_stale_text')}
${notices.hadStrayValues && frame.notice('preferences_unticked_text')}
${notices.namesNobody && frame.notice('unknown_user_text')}
<form method="post" autocomplete="off">
${hiddenFields({ [BUTTON_FIELD]: 1, [SHOWN_FIELD]: writeShown(sheet) })}
${purposes.length > 0 && choices}
${others.length > 0 && alsoGranted}
<button type="submit" class="second" name="${REFUSE_ALL_FIELD}" value="1">${frame.say(isNarrowed ? 'unsubscribe_listed_button' : 'unsubscribe_all_button')}</button>
</form>
${sheet.asOfMs === 0 && !isNarrowed && markup`<p class="details">${frame.say('preferences_unknown_text')}</p>`}`,
  );
}
