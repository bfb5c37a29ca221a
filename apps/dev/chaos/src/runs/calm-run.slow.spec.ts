import { invent } from '../histories/invent';
import { QUICK_HISTORIES, calmRun } from './calm-run';
import { PLANTED_FAULTS, withFault } from './planted-faults';

test('a seed gives the same history every time, and another seed another', () => {
  expect(invent('a/1')).toEqual(invent('a/1'));
  expect(invent('a/1')).not.toEqual(invent('a/2'));
});

test('the model explains what Assent does with mixed histories, and a receiver ends up believing it', async () => {
  const { findings, checker } = await calmRun(QUICK_HISTORIES);
  expect(findings).toEqual([]);
  expect(checker.gateways.errors).toEqual([]);

  const links = ['digest link', 'pre-authorized link', 'short link', 'one-click'];
  expect([...checker.tally.kinds.keys()].sort()).toEqual(
    [
      ...['api', 'import', 'token', 'device', ...links].map((door) => `choose by ${door}`),
      ...links.map((door) => `edit by ${door}`),
      ...[
        'edit',
        'delete',
        'create',
        'overwrite',
        'rename',
        'merge',
        'erase',
        'sync',
        'save',
        'leave',
        '(button)',
        '(refused)',
      ],
    ].sort(),
  );
}, 300_000);

test.each(PLANTED_FAULTS)('the fault can still be planted: $name', (fault) => {
  expect(withFault(fault)).toContain(fault.wrong);
});
