import { answerAll, answerFor, standingOf } from './standing';

const item = (id, more) => ({ id, aliases: [], ...more });
const view = {
  gpc: ['ads'],
  purposes: [item('needed', { essential: true }), item('stats'), item('ads', { aliases: ['2'] })],
  vendors: [
    item('host', { purposes: ['needed'] }),
    item('google', { purposes: ['ads'] }),
    item('bare', { purposes: [] }),
  ],
};

test.each([
  ['gdpr', {}, [true, undefined, undefined], true],
  ['gdpr', { purposes: { ads: true } }, [true, undefined, undefined], true],
  ['gdpr', { vendors: { google: true } }, [true, undefined, undefined], true],
  ['gdpr', answerAll(view, true), [true, true, true], false],
  ['gdpr', { purposes: { stats: false, ads: false }, vendors: { bare: false } }, [true, false, false], false],
  ['cpra', {}, [true, true, true], true],
  ['cpra', { purposes_li: { ads: false } }, [true, false, false], false],
  ['none', {}, [true, true, true], false],
])('under %s, %j gives the vendors %j, and asking is %p', (regulation, choices, vendors, isOpen) => {
  const standing = standingOf({ ...view, regulation }, choices);
  expect([Object.values(standing.vendors), standing.isOpen]).toEqual([vendors, isOpen]);
});

test.each([
  ['ads', true],
  [2, true],
  ['iab:2', true],
  [' c:ads', true],
  ['constructor', undefined],
])('a page that names %j gets %p', (name, answer) => {
  expect(answerFor(view.purposes, { ads: true }, name)).toBe(answer);
});
