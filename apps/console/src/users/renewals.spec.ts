import { renewalsIn } from './renewals';

const entry = (effective: number, received: number, enabled = true, regulation = 'gdpr') => ({
  type: 'event.created',
  effective_at: effective ? `2026-01-0${effective}` : null,
  received_at: `2026-01-0${received}`,
  event: { regulation, consents: { purposes: [{ id: 'news', enabled }] } },
});
const CHANGED = [{ kind: 'purpose', id: 'news', field: 'enabled', value: true }];

test.each([
  ['a repeated grant', entry(5, 5), [], [entry(1, 1)], true, 1],
  ['one that is last on its page', entry(5, 5), [], [], false, 1],
  ['one that is back-dated, but the latest', entry(3, 5), [], [entry(1, 1)], true, 1],
  ['one beside a later choice under another regulation', entry(3, 5), [], [entry(4, 4, false, 'cpra')], true, 1],
  ['a first grant', entry(5, 5), CHANGED, [], true, 0],
  ['a grant behind a later refusal', entry(3, 5), [], [entry(4, 4, false)], true, 0],
  ['a grant that older pages may overrule', entry(2, 5), [], [entry(1, 4)], false, 0],
  ['a pending grant', entry(0, 5), [], [entry(1, 1)], true, 0],
  ['a repeated refusal', entry(5, 5, false), [], [entry(1, 1, false)], true, 0],
])('%s', (_name, given, changed, entries, isWhole, renewals) => {
  expect(renewalsIn(given, changed, { entries, isWhole })).toHaveLength(renewals);
});
