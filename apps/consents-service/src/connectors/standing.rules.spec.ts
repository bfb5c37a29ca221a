import { judgeAddress } from './standing.rules';

const has = (choice, chosen_ms = 1) => ({
  user_id: choice,
  is_former: false,
  present_address: null,
  choice,
  chosen_ms,
});
const had = (choice) => ({ ...has(choice), is_former: true, present_address: 'new@example.com' });

test.each([
  ['nobody', [], [], false, { standing: 'unknown' }],
  ['a grant after another user’s refusal', [has('refused', 1), has('granted', 2)], [], false, { standing: 'granted' }],
  ['a grant and a refusal at once', [has('granted'), has('refused')], [], false, { standing: 'refused' }],
  ['a grant beside a lapse', [has('expired', 2), has('granted')], [], false, { standing: 'granted' }],
  ['a former owner’s grant', [had('granted')], [], false, { standing: 'moved', movedTo: 'new@example.com' }],
  ['a former owner’s refusal', [had('refused')], [], false, { standing: 'moved', movedTo: undefined }],
  ['a new owner', [had('granted'), has('no_choice')], [], false, { standing: 'no_choice' }],
  ['a bounce', [has('granted')], ['bounce'], false, { standing: 'suppressed', choice: 'granted' }],
  ['an erasure', [], [], true, { standing: 'erased' }],
  ['an erasure of one of two', [has('granted')], [], true, { standing: 'granted' }],
  ['an erasure on the list', [has('granted')], ['erased'], false, { standing: 'erased' }],
])('%s', (_case, holders, reasons, wasErased, expected) => {
  expect(judgeAddress(holders, reasons, wasErased)).toMatchObject(expected);
});
