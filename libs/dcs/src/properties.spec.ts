import fc from 'fast-check';
import {
  DCSError,
  EncodingAlgorithm,
  MAX_NUMERIC_ID,
  decodeCookie,
  decodeDCS,
  encodeDCS,
  reencodeDCS,
  toUserStatus,
} from '.';
import type { Choices, DecodedStatus, EncodeDCSOptions, UserStatus } from '.';

const SEED = 20_250_301;
const SECTIONS = ['purposes_optin', 'purposes_optout', 'vendors_optin', 'vendors_optout'] as const;
const VARIANTS = [...Object.values(EncodingAlgorithm), 'shortest'] as const;
const ALPHABET = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_'];

type Stretch = [status: keyof Choices | null, length: number];

function layOut(start: number, stretches: Stretch[]): Choices {
  const choices: Choices = { enabled: [], disabled: [] };
  let id = start;
  for (const [status, length] of stretches) {
    for (let i = 0; status && i < length && id + i <= MAX_NUMERIC_ID; i++) choices[status].push(id + i);
    id += length;
  }
  return choices;
}

function optionsFor(variant: (typeof VARIANTS)[number]): EncodeDCSOptions {
  if (variant === 'shortest') return {};
  return { schemaOverrides: { fields: Object.fromEntries(SECTIONS.map((key) => [key, { variants: [variant] }])) } };
}

// Stretches rather than scattered IDs: neighbours with no gap between them are where choices get lost.
const stretch: fc.Arbitrary<Stretch> = fc.oneof(
  { weight: 12, arbitrary: fc.tuple(fc.constantFrom('enabled', 'disabled', null), fc.integer({ min: 1, max: 12 })) },
  { weight: 1, arbitrary: fc.tuple(fc.constant(null), fc.integer({ min: 1, max: 20_000 })) },
);
const start = fc.oneof(
  fc.integer({ min: 1, max: 10 }),
  fc.integer({ min: 1, max: MAX_NUMERIC_ID }),
  fc.integer({ min: MAX_NUMERIC_ID - 30, max: MAX_NUMERIC_ID }),
);
const choices = fc.tuple(start, fc.array(stretch)).map((drawn) => layOut(...drawn));
const date = fc.integer({ min: 0, max: 2 ** 36 - 1 }).map((tenths) => new Date(tenths * 100).toISOString());
const status: fc.Arbitrary<DecodedStatus> = fc.record({
  user_id: fc.stringMatching(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/),
  created: date,
  updated: date,
  regulation_id: fc.nat(65_535),
  sync: fc.option(date, { nil: undefined }),
  purposes_optin: choices,
  purposes_optout: choices,
  vendors_optin: choices,
  vendors_optout: choices,
});
const [sample] = fc.sample(status, { seed: SEED, numRuns: 1 });

function errorOf(call: () => unknown): DCSError | undefined {
  try {
    call();
    return undefined;
  } catch (error) {
    if (error instanceof DCSError) return error;
    throw error;
  }
}

describe.each(VARIANTS)('decoding gives back what was encoded (%s)', (variant) => {
  const options = optionsFor(variant);
  const roundTrip = (vendors: Choices): Choices =>
    decodeDCS(encodeDCS(2, toUserStatus({ ...sample, vendors_optin: vendors }), options)).vendors_optin;

  it.each([1, 2])('for any status in version %i', (version) => {
    const property = fc.property(status, (given) => {
      const expected = version === 1 ? { ...given, regulation_id: undefined } : given;
      expect(decodeDCS(encodeDCS(version, toUserStatus(given), options))).toEqual(expected);
    });
    fc.assert(property, { seed: SEED, numRuns: 150 });
  });

  it('for every pattern of six neighbouring IDs', () => {
    for (let pattern = 0; pattern < 3 ** 6; pattern++) {
      const digits = [...pattern.toString(3).padStart(6, '0')];
      const stretches = digits.map((digit): Stretch => [([null, 'enabled', 'disabled'] as const)[Number(digit)], 1]);
      expect(roundTrip(layOut(5, stretches))).toEqual(layOut(5, stretches));
    }
  });

  it('for the most runs a section can have', () => {
    const stretches = Array.from({ length: MAX_NUMERIC_ID }, (_, i): Stretch => [i % 2 ? 'disabled' : 'enabled', 1]);
    const vendors = layOut(1, stretches);
    expect(JSON.stringify(roundTrip(vendors))).toBe(JSON.stringify(vendors));
  });
});

describe('the decoder, on damaged text', () => {
  const valid = fc
    .tuple(fc.constantFrom(1, 2), status, fc.constantFrom(...VARIANTS))
    .map(([version, given, variant]) => encodeDCS(version, toUserStatus(given), optionsFor(variant)));
  const letters = (maxLength: number): fc.Arbitrary<string> =>
    fc.string({ unit: fc.constantFrom(...ALPHABET), maxLength, size: 'max' });
  const mangled = fc
    .tuple(valid, fc.nat(), fc.nat(2), letters(2))
    .map(([text, at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut));
  const random = letters(300).map((text) => `C${text}`);
  const pasted = fc.string({
    unit: fc.oneof(fc.constantFrom(...'C%;"~. =\ud800', '%7E', '%ff', 'didomi_dcs='), fc.string({ unit: 'binary' })),
  });

  it('reports a cut anywhere but in the padding', () => {
    const property = fc.property(valid, fc.nat(), (text, at) => {
      const cut = text.slice(0, text.length - 1 - (at % (text.length - 1)));
      const error = errorOf(() => decodeDCS(cut));
      if (error) expect(error.kind).toBe('truncated');
      else expect(decodeDCS(cut)).toEqual(decodeDCS(text));
    });
    fc.assert(property, { seed: SEED, numRuns: 500 });
  });

  it.each([
    ['mangled', mangled],
    ['random', random],
    ['pasted', pasted],
  ])('answers %s text with a located error or a status that encodes again', (_name, texts) => {
    const property = fc.property(texts, (text) => {
      const error = errorOf(() => decodeCookie(text));
      if (error) {
        expect(error.field).toBeTruthy();
        expect(error.offset).toBeLessThanOrEqual(text.length * 6);
        return;
      }
      const { version, status: decoded } = decodeCookie(text);
      expect(JSON.stringify(decodeDCS(encodeDCS(version, toUserStatus(decoded))))).toBe(JSON.stringify(decoded));
    });
    fc.assert(property, { seed: SEED, numRuns: 1000 });
  });
});

describe('the encoder, on any JSON', () => {
  const body = JSON.stringify({ status: toUserStatus(sample), options: optionsFor('ranges_u16') });
  const json = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constant({ toString: 1, valueOf: 1 }));

  /** Walks down the body by the given turns and replaces what it finds there. */
  function replaceAt(value: unknown, [turn, ...rest]: number[], replacement: unknown): unknown {
    const keys = typeof value === 'object' && value ? Object.keys(value) : [];
    if (turn === undefined || !keys.length) return replacement;
    const parent = value as Record<string, unknown>;
    const key = keys[turn % keys.length];
    parent[key] = replaceAt(parent[key], rest, replacement);
    return parent;
  }

  it('throws a DCSError or writes a string that decodes', () => {
    const property = fc.property(fc.array(fc.nat(), { minLength: 1, maxLength: 6 }), json, (turns, replacement) => {
      const given = replaceAt(JSON.parse(body), turns, replacement) as { status: UserStatus; options: object };
      const encode = (): string => encodeDCS(2, given.status, given.options);
      if (!errorOf(encode)) expect(errorOf(() => decodeDCS(encode()))).toBeUndefined();
    });
    fc.assert(property, { seed: SEED, numRuns: 2000 });
  });
});

test('reencodeDCS writes the same string as encodeDCS', () => {
  const property = fc.property(status, (decoded) => reencodeDCS(decoded) === encodeDCS(2, toUserStatus(decoded)));
  fc.assert(property, { seed: SEED });
});
