import { AssentError } from '@assent/errors';
import { EventInput } from '@assent/event-schema';
import { parse } from '@assent/validation';
import fc from 'fast-check';
import { dateChoice } from '../device/clock.rules';
import { readEvent } from './read-event.rules';
import { toConsentEvent } from './to-consent-event.rules';

const EVENT = { type: 'consent.given', user: { id: 'phone' }, parameters: { purposes: { enabled: ['ads'] } } };

test.each([['2026-03-01T10:30:00+01:00'], ['2026-03-01 09:30:00'], [1_772_357_400], [1_772_357_400_000]])(
  'reads the time %p',
  (timestamp) => {
    expect(readEvent({ ...EVENT, timestamp }).madeAtMs).toBe(Date.parse('2026-03-01T09:30:00Z'));
  },
);

test('a device cannot pass for another kind of source', () => {
  expect(readEvent({ ...EVENT, source: { type: 'api' } }).source.type).toBe('sdk');
});

test('any value in any field gives a valid consent event or a 400', () => {
  const paths = [
    'id',
    'created_at',
    'sent_at',
    'source',
    'source.domain',
    'user',
    'user.id',
    'user.regs',
    'user.country',
    'user.tcfcs',
    'user.token',
    'parameters',
    'parameters.action',
    'parameters.vendors',
    'parameters.purposes.disabled',
  ];
  const property = fc.property(fc.constantFrom(...paths), fc.jsonValue({ maxDepth: 2 }), (path, value) => {
    const item = JSON.parse(JSON.stringify(EVENT));
    const steps = path.split('.');
    steps.slice(0, -1).reduce((object, step) => (object[step] ??= {}), item)[steps.at(-1)] = value;

    let event;
    try {
      event = readEvent(item);
    } catch (error) {
      return error instanceof AssentError && error.code === 400;
    }
    const ruling = {
      atMs: dateChoice(event, 1_800_000_000_000).atMs,
      choices: [...event.current.values()],
      overruled: [],
    };
    return parse(EventInput, toConsentEvent(event, ruling)).user.id === event.sender.deviceId;
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
