import { defineFilter } from 'meshwright';
import { expect, test } from 'vitest';
import { parseSteps } from '../src/arguments/steps.js';
import { parseDomains, parseNames } from '../src/arguments/values.js';
import { describeStep } from '../src/commands/filters.js';

const filter = (name, options) =>
  defineFilter({ name, description: 'Does a job.', options, execute: async (data) => data });
const filters = [
  filter('externalFaces', {}),
  filter('cutDown', {
    field: { type: 'field', associations: ['point'], description: 'What.' },
    origin: { type: 'numbers', length: 3, default: [0, 0, 0], description: 'Where.' },
    maxDepth: { type: 'number', integer: true, min: 1, optional: true, description: 'How far.' },
    invert: { type: 'boolean', default: false, description: 'Which side.' },
    mode: { type: 'text', choices: ['fast', 'exact'], optional: true, description: 'How.' },
  }),
];
const parse = (...words) =>
  parseSteps(words, filters).map(({ filter, options }) => [filter, options]);

test('bare words start steps, and options get their declared names, types and defaults', () => {
  const words =
    'cut-down field=7 origin=-1,.5,+2E-1 max-depth=3 invert=True mode=fast external-faces cut-down field=b';
  expect(parse(...words.split(' '))).toEqual([
    ['cutDown', { field: '7', origin: [-1, 0.5, 0.2], maxDepth: 3, invert: true, mode: 'fast' }],
    ['externalFaces', {}],
    ['cutDown', { field: 'b', origin: [0, 0, 0], invert: false }],
  ]);
});

test.for(['mass density', 'p=0', 'u,v', 'external-faces', 'é'])(
  'a field may be called %s',
  (name) => {
    expect(parse('cut-down', `field=${name}`)[0][1].field).toBe(name);
  },
);

test.for([
  ['cutDown', 'There is no step "cutDown". Did you mean "cut-down"?'],
  ['field=a', 'Expected the input file and then a step'],
  ['cut-down', 'cut-down needs the option "field"'],
  ['cut-down field=a maxdepth=1', 'Did you mean "max-depth"?'],
  ['cut-down field=a device=serial', 'has no option "device"'],
  ['cut-down field=a __proto__=1', 'has no option "__proto__"'],
  ['cut-down field=a field=b', 'given twice'],
  ['cut-down field=a invert', 'Write invert=true.'],
  ['cut-down field=a invert=maybe', 'must be true or false'],
  ['cut-down field=a max-depth=0', '"max-depth" of cut-down must be a whole number, at least 1'],
  ['cut-down field=a max-depth=0x10', 'not "0x10"'],
  ['cut-down field=a origin=1,,2', 'must be 3 finite numbers'],
  ['cut-down field=a origin=1,2,1e999', 'must be 3 finite numbers'],
  ['cut-down field=a origin=1 -2 3', 'A list takes commas and no spaces'],
  ['cut-down field=a mode=slow', 'one of fast, exact'],
])('%s is refused', ([words, message]) => {
  expect(() => parse(...words.split(' '))).toThrow(message);
});

test("a step's help comes from its declaration", () => {
  const lines = describeStep(filters[1].declaration);
  expect(lines[0]).toBe(
    'cut-down field=NAME [origin=N,N,N] [max-depth=N] [invert=true|false] [mode=fast|exact]',
  );
  expect(lines).toContain('  origin     Where. Takes 3 finite numbers. Default: 0,0,0.');
});

test('lists of domains and of names', () => {
  expect(parseDomains('0,4-7')).toEqual([0, 4, 5, 6, 7]);
  expect(parseNames('a b,u\\,v')).toEqual(['a b', 'u,v']);
});
