import 'reflect-metadata';
import { Type } from 'class-transformer';
import { IsEmail, IsInt, IsOptional, Max, ValidateIf, ValidateNested } from 'class-validator';
import fc from 'fast-check';
import { Flag, Id, Nested, OneOf, Text, WholeNumber } from './fields';
import { SchemaCatalog } from './json-schema';
import { parse } from './parse';
import { Shape, type ShapeClass } from './shape';

function outcomeOf(shape: ShapeClass, input: unknown, fromText = false) {
  try {
    return { ...parse(shape, input, { fromText }) };
  } catch (error) {
    return error.errors;
  }
}

describe.each([false, true])("class-validator's own decorators, where takesShortcut is %p", (takesShortcut) => {
  @Shape({ takesShortcut, unknownFields: 'keep' })
  class Contact {
    @IsEmail()
    @Text({ optional: true })
    email?: string;
  }

  @Shape({ takesShortcut })
  class Team {
    @Nested(() => Contact, { optional: true, list: true })
    members?: Contact[];

    @IsEmail({}, { each: true, message: 'must be addresses' })
    @Text({ optional: true, list: true })
    copies?: string[];
  }

  class Owned extends Team {
    @IsEmail()
    owner!: string;

    @ValidateIf(({ owner }) => owner === 'boss@example.com')
    @ValidateNested({ each: true })
    @Type(() => Contact)
    deputies?: Contact[];
  }

  const [ana, boss] = ['ana@example.com', 'boss@example.com'];
  test.each([
    [Contact, {}, {}],
    [Contact, { email: ana }, { email: ana }],
    [Contact, { email: 'ana' }, { email: 'must be an email' }],
    [Contact, { email: 'ana', constructor: 1 }, { email: 'must be an email' }],
    [Team, { members: [{ email: ana }, { email: 'bo' }] }, { 'members[1].email': 'must be an email' }],
    [Team, { copies: [ana, 'bo'] }, { copies: 'must be addresses' }],
    [Owned, { owner: ana }, { owner: ana }],
    [Owned, {}, { owner: 'must be an email' }],
    [Owned, { owner: ana, copies: ['bo'] }, { copies: 'must be addresses' }],
    [Owned, { owner: boss, deputies: [{ email: 'bo' }] }, { 'deputies[0].email': 'must be an email' }],
  ])('%p reads %j as %j', (shape, input, expected) => {
    expect(outcomeOf(shape, input)).toEqual(expected);
  });

  test('a field that has no other is in the description', () => {
    const catalog = new SchemaCatalog();
    catalog.refer(Owned);
    expect(catalog.schemas.Owned.properties).toHaveProperty('owner');
  });
});

test('they work in a query', () => {
  class Query {
    @IsOptional()
    @IsEmail()
    to?: string;

    @Type(() => Number)
    @Max(5)
    @IsInt()
    count!: number;
  }
  expect(outcomeOf(Query, { count: '5' }, true)).toEqual({ count: 5 });
  expect(outcomeOf(Query, { to: 'x', count: '6' }, true)).toEqual({
    to: 'must be an email',
    count: 'must not be greater than 5',
  });
});

test('the shortcut changes no outcome', () => {
  class Plain {
    @Id()
    id!: string;

    @Flag({ optional: true, nullable: true })
    on?: boolean;

    @WholeNumber({ optional: true, list: true, max: 3 })
    counts?: number[];

    @OneOf(['a'], { optional: true })
    kind?: string;
  }
  @Shape({ takesShortcut: true })
  class Short extends Plain {}

  const value = fc.constantFrom(null, true, 1, 4, '', 'a', 'A', [], [1], [1, 4], [null], {});
  fc.assert(
    fc.property(fc.record({ id: value, on: value, counts: value, kind: value }, { requiredKeys: [] }), (input) => {
      expect(outcomeOf(Short, input)).toEqual(outcomeOf(Plain, input));
    }),
    { seed: 3, numRuns: 1000 },
  );
});
