import { builtInFilters, checkOptions, defineFilter, groupFilters } from 'meshwright';
import { expect, test } from 'vitest';
import { fieldMadeBy, stepsFor } from '../src/steps/additions.js';
import { titleOf } from '../src/steps/names.js';
import { spanOf } from '../src/steps/spans.js';
import { firstOptions, withOption, withVariant } from '../src/steps/suggestions.js';
import { variantsOf } from '../src/steps/variants.js';

const range = (min, max) => ({ min, max });
const field = (name, ...ranges) => ({ name, association: 'point', ranges });

/** Its diagonal is 13, and its greatest speed 2. */
const input = {
  bounds: [range(0, 3), range(-2, 2), range(8, 20)],
  fields: [
    field('heat', range(100, 300)),
    field('wind', range(-2, 1), range(0, 0), range(0, 0)),
    field('salt', range(0, 1)),
  ],
};

const declare = (options, more) =>
  defineFilter({
    name: 'digDown',
    description: 'Digs.',
    options,
    ...more,
    execute: async (data) => data,
  }).declaration;
const anyField = { type: 'field', associations: ['point'] };

test.for([
  [{ type: 'number', quantity: 'level' }, 1, range(0, 2)],
  [{ type: 'numbers', quantity: 'level', start: [0.25, 1], span: [0.5, 1] }, [0.5, 2], range(1, 2)],
  [{ type: 'numbers', quantity: 'position' }, [1.5, 0, 14], range(0, 3)],
  [
    { type: 'numbers', quantity: 'box', start: [0, 1, 0, 0.5, 0.5, 1] },
    [0, 3, -2, 0, 14, 20],
    range(0, 3),
  ],
  [{ type: 'number', quantity: 'length', start: 0.1, span: [0, 2] }, 1.3, range(0, 26)],
  [{ type: 'number', quantity: 'time', start: 2, span: [0, 4] }, 13, range(0, 26)],
  [{ type: 'numbers', quantity: 'direction' }, [0, 0, 1], range(-1, 1)],
  [{ type: 'numbers', quantity: 'resolution', start: 8 }, [8, 8, 8], undefined],
  [
    { type: 'number', integer: true, default: 7, prominent: true, span: [1, 9] },
    7,
    { ...range(1, 9), scale: 'integer' },
  ],
  [{ type: 'number', default: 7 }, undefined, undefined],
])('%j starts at %j', ([option, start, span]) => {
  const declaration = declare({ field: { ...anyField, prefers: 'vectors' }, option });
  const options = firstOptions(declaration, input);
  expect(options).toEqual({ field: 'wind', option: start });
  expect(spanOf(option, 0, { declaration, input, options })).toEqual(span);
});

test('levels follow a new field, and other numbers stay', () => {
  const declaration = declare({
    field: anyField,
    at: { type: 'number', quantity: 'level' },
    min: { type: 'number' },
  });
  const options = { field: 'salt', at: 0.1, min: 4 };
  expect(withOption('field', 'heat', { declaration, input, options })).toEqual({
    field: 'heat',
    at: 200,
    min: 4,
  });
});

test('a declaration gives the title, the group, the field to show and the steps before', () => {
  const output = { type: 'text', default: 'hole', colorBy: true };
  const [plain, full] = [
    declare({}),
    declare({ output }, { title: 'DIG', group: 'Mining', tessellates: true }),
  ];
  const cut = declare({}, { group: 'Cut' });
  expect([plain, full].map(titleOf)).toEqual(['Dig down', 'DIG']);
  expect([plain, full].map(fieldMadeBy)).toEqual([undefined, 'hole']);
  expect(groupFilters([plain, full, cut])).toEqual([
    ['Cut', [cut]],
    ['Mining', [full]],
    ['Other', [plain]],
  ]);
  const added = (each) =>
    stepsFor(each, { ...input, isHighOrder: true }).map(({ filter }) => filter);
  expect([plain, full].map(added)).toEqual([['tessellate', 'digDown'], ['digDown']]);
});

test.for(builtInFilters.map(({ declaration }) => declaration))(
  '$name has a group, and starts with valid options in each variant',
  (declaration) => {
    expect(declaration.group).toBeTypeOf('string');
    const context = { declaration, input, options: firstOptions(declaration, input) };
    const others = variantsOf(declaration).map((variant) => withVariant(variant, context));
    for (const options of [context.options, ...others])
      expect(() => checkOptions(declaration, options)).not.toThrow();
  },
);
