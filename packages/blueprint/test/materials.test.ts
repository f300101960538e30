import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  convertMaterials,
  setsOf,
  treeAt,
  treeFrom,
  treeToDataSet,
  verifyTree,
} from '../src/index.js';

const LAYOUTS = [
  'multi-buffer-by-element',
  'multi-buffer-by-material',
  'uni-buffer-by-element',
  'uni-buffer-by-material',
];

function row(cellCount, matset, more = {}) {
  return treeFrom({
    coordsets: { coords: { type: 'uniform', dims: { i: cellCount + 1 } } },
    topologies: { row: { type: 'uniform', coordset: 'coords' } },
    matsets: { mix: { topology: 'row', ...matset } },
    ...more,
  });
}

const fieldsOf = (tree, options = { materials: true }) =>
  Object.fromEntries(
    treeToDataSet(tree, options).fields.map(({ name, values }) => [name, [...values]]),
  );

describe('three cells, of which the middle one is mixed', () => {
  const material_map = { oil: 7, gas: 3 };
  const forms = [
    [LAYOUTS[0], { volume_fractions: { oil: [1, 0.25, 0], gas: [0, 0.75, 1] } }],
    [
      LAYOUTS[0],
      {
        volume_fractions: {
          oil: { values: [9, 0.25, 1], indices: [2, 1] },
          gas: { values: [0.75, 1], sizes: [0, 1, 1] },
        },
      },
    ],
    [
      LAYOUTS[1],
      {
        volume_fractions: { oil: [0.25, 1], gas: [0.75, 1] },
        element_ids: { gas: [1, 2], oil: [1, 0] },
      },
    ],
    [
      LAYOUTS[2],
      {
        material_map,
        material_ids: [7, 3, 7, 3],
        volume_fractions: [1, 0.75, 0.25, 1],
        sizes: [1, 2, 1],
      },
    ],
    [
      LAYOUTS[2],
      {
        material_map,
        material_ids: [3, 0, 7, 3, 7],
        volume_fractions: [1, 9, 0.25, 0.75, 1],
        indices: [0, 4, 3, 2],
        sizes: [1, 2, 1],
        offsets: [1, 2, 0],
      },
    ],
    [
      LAYOUTS[3],
      {
        material_map,
        material_ids: [3, 7, 7, 3],
        volume_fractions: [1, 1, 0.25, 0.75],
        element_ids: [2, 0, 1, 1],
      },
    ],
  ];

  test.each(forms)('are the same in form %#, %s', (layout, matset) => {
    const tree = row(3, matset);
    expect(setsOf(tree).matsets[0].layout).toBe(layout);
    expect(fieldsOf(tree)).toEqual({ 'mix/oil': [1, 0.25, 0], 'mix/gas': [0, 0.75, 1] });
    expect(verifyTree(tree).problems).toEqual([]);
  });

  test('give fields only when asked', () => {
    const tree = row(3, forms[0][1]);
    expect(fieldsOf(tree, {})).toEqual({});
    expect(fieldsOf(tree, { fields: ['mix/gas'] })).toEqual({ 'mix/gas': [0, 0.75, 1] });
    expect(() => fieldsOf(tree, { fields: ['mix/gold'] })).toThrow(/no field "mix\/gold"/);
  });

  test('are listed cell by cell in one buffer', () => {
    const tree = convertMaterials(row(3, { ...forms[0][1], material_map }), LAYOUTS[2]);
    const entries = ['material_ids', 'volume_fractions', 'sizes', 'offsets'].map((key) => [
      ...treeAt(tree, ['matsets', 'mix', key]),
    ]);
    expect(entries).toEqual([
      [7, 7, 3, 3],
      [1, 0.25, 0.75, 1],
      [1, 2, 1],
      [0, 1, 3],
    ]);
  });

  test.each([
    [{ ...forms[3][1], material_ids: [7, 3, 7, 4] }, 'material_ids', /not in material_map/],
    [{ ...forms[3][1], material_ids: [7, 3, 3, 3] }, 'material_ids', /Element 1 has "gas" twice/],
    [{ ...forms[3][1], sizes: [2, 2] }, 'sizes', /Expected 3 values/],
    [{ ...forms[3][1], material_map: { oil: 7, gas: 7 } }, 'material_map/gas', /id 7 too/],
    [{ ...forms[5][1], element_ids: [3, 0, 1, 1] }, 'element_ids', /Entry 0 is 3/],
    [{ volume_fractions: { oil: [1, 1] } }, 'volume_fractions/oil', /Expected 3 values/],
    [{ volume_fractions: { oil: [1, 0.5, 1] } }, 'volume_fractions', /element 1 add up to 0.5/],
  ])('with fault %# are reported', (matset, path, message) => {
    expect(verifyTree(row(3, matset)).problems).toMatchObject([
      { path: `matsets/mix/${path}`, message: expect.stringMatching(message) },
    ]);
  });
});

test('any chain of conversions keeps the fractions, values and species of every cell', () => {
  const fractions = fc.array(fc.tuple(...Array(3).fill(fc.constantFrom(0, 0, 0.25, 1))), {
    minLength: 1,
    maxLength: 6,
  });
  const property = fc.property(
    fractions,
    fc.array(fc.constantFrom(...LAYOUTS), { minLength: 1, maxLength: 5 }),
    (cells, layouts) => {
      const names = ['a', '__proto__', '7'];
      const expected = {};
      const column = (label, m, value, elsewhere = NaN) => {
        expected[label] = cells.map((shares, cell) => (shares[m] ? value(cell) : elsewhere));
        return Float64Array.from(cells, (_, cell) => value(cell));
      };
      const each = (make) => new Map(names.map((name, m) => [name, make(name, m)]));
      const species = (name, m) =>
        Object.fromEntries(
          ['s', 't']
            .slice(0, m + 1)
            .map((s, n) => [s, column(`parts/${name}/${s}`, m, (cell) => cell + m / 4 + n / 8)]),
        );
      const flow = (name, m) => {
        column(`flow/${name}`, m, (cell) => [cell, m], [NaN, NaN]);
        return { u: Float64Array.from(cells.keys()), v: new Float64Array(cells.length).fill(m) };
      };
      let tree = row(
        cells.length,
        {
          volume_fractions: each((name, m) =>
            column(`mix/${name}`, m, (cell) => cells[cell][m], 0),
          ),
        },
        {
          fields: {
            heat: {
              matset: 'mix',
              matset_values: each((name, m) => column(`heat/${name}`, m, (cell) => 10 * cell + m)),
            },
            flow: { matset: 'mix', matset_values: each(flow) },
          },
          specsets: { parts: { matset: 'mix', matset_values: each(species) } },
        },
      );
      for (const layout of layouts) {
        tree = convertMaterials(tree, layout);
        expect([setsOf(tree).matsets[0].layout, verifyTree(tree).valid]).toEqual([layout, true]);
        expect(fieldsOf(tree)).toEqual(expected);
      }
    },
  );
  fc.assert(property, { numRuns: 60 });
});
