// Every filter gives one answer, however the mesh is cut.
import { localCommunicators } from '@meshwright/mpi';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  appendPartitions,
  builtInFilters,
  cellAt,
  cellField,
  dataStream,
  PartitionedDataSet,
  wrapArray,
} from '../src/index.js';
import { contentOf, expectSameContent } from './cuts/content.js';
import { cutOf, KINDS } from './cuts/meshes.js';
import { chainsOf, RECIPES, run } from './cuts/recipes.js';

const NAMES = builtInFilters.map(({ declaration }) => declaration.name);
/** A cell of a coarser grid may reach across a gap, where only the whole has points. */
const HOW = { extractStructured: { gaps: false } };
const RUNS = Number(process.env.MESHWRIGHT_CUTS ?? 1);

test('every filter of the catalogue has a recipe', () => {
  expect(Object.keys(RECIPES).sort()).toEqual(NAMES.toSorted());
});

const streamOf = ({ partitions, seams }, communicator?) =>
  dataStream(
    () => ({
      seams,
      partitions: () => partitions.map((data, id) => ({ id, load: async () => data })),
    }),
    { communicator },
  );

/** Components are numbered in the order of the cells, so each goes by its lowest point instead. */
function withComponentsNamed({ partitions }) {
  const lowest = new Map();
  const numbersIn = (data) => [...(data.field('component')?.values ?? [])];
  for (const data of partitions)
    numbersIn(data).forEach((number, cell) => {
      if (data.field('vtkGhostType', 'cell')?.values.get(cell)) return;
      const places = cellAt(data.cells, cell).pointIds.map((id) => data.points.get(id));
      lowest.set(
        number,
        Math.min(
          lowest.get(number) ?? Infinity,
          ...places.map(([x, y, z]) => x + 0.3 * y + 0.7 * z),
        ),
      );
    });
  expect([...lowest.keys()].sort((a, b) => a - b)).toEqual([...[...lowest].keys()]);
  return partitions.map((data) =>
    data.field('component')
      ? data.withField(
          cellField(
            'component',
            wrapArray(Float64Array.from(numbersIn(data), (n) => lowest.get(n))),
          ),
        )
      : data,
  );
}

/** Ids are those within a partition, by definition. */
const withoutIds = (data) =>
  data.with({ fields: data.fields.filter(({ name }) => !/^(point|cell)Ids$/.test(name)) });

const content = (result) => contentOf({ partitions: withComponentsNamed(result).map(withoutIds) });

/** A count of the points, which tells whether a result still knows its seams. */
async function pointsOf(result) {
  if (!result.partitions.some((data) => data.cellCount > 0 && data.field('f', 'point'))) return [];
  return contentOf(await run(result, [['statistics', { field: 'f' }]]));
}

/** What a chain gives, or the kind of error with which it refuses the mesh. */
const outcomeOf = (promise) =>
  promise.catch((error) => (error.code === 'unsupported' ? undefined : Promise.reject(error)));

describe.for(Object.keys(KINDS))('%s', (kind) => {
  const cuts = async (salt, check, how = {}) => {
    for (const seed of fc.sample(fc.noBias(fc.nat()), RUNS))
      await check(cutOf(kind, seed + 7919 * salt, how));
  };

  test.for(NAMES)('%s', (name) =>
    cuts(
      NAMES.indexOf(name),
      async ({ whole, cut, how }) => {
        // New points have no ids, and sets say only which domains may have them: beside a slit that is too little.
        const hasSlit = kind.includes('slit');
        for (const chain of chainsOf(name).filter(({ length }) => !hasSlit || length === 1)) {
          const label = `${JSON.stringify(chain)} ${JSON.stringify(how)}`;
          const expected = await outcomeOf(run(whole, chain));
          const found = await outcomeOf(run(cut, chain));
          expect(found === undefined, `${label}: refused`).toBe(expected === undefined);
          if (!expected) continue;
          const inMemory = content(found);
          expectSameContent(inMemory, content(expected), label);
          if (!hasSlit)
            expectSameContent(await pointsOf(found), await pointsOf(expected), `${label}: points`);
          expectSameContent(
            content(await (await run(streamOf(cut), chain)).collect()),
            inMemory,
            `${label}: streamed`,
          );
          // A grid that is appended is one no longer, and has another gradient.
          if (kind.includes('grid')) continue;
          const appended = new PartitionedDataSet([appendPartitions(cut)]);
          expectSameContent(content(await run(appended, chain)), inMemory, `${label}: appended`);
        }
      },
      HOW[name],
    ),
  );

  const SAMPLE = [
    'externalFaces',
    'gradient',
    'statistics',
    'connectedComponents',
    'surfaceNormals',
    'contour',
    'partition',
  ];
  test.for(SAMPLE)('%s on three ranks, to the bit', (name) =>
    cuts(100 + SAMPLE.indexOf(name), async ({ cut }) => {
      for (const chain of chainsOf(name)) {
        const collected = async (communicator?) =>
          (await run(streamOf(cut, communicator), chain)).collect();
        const alone = contentOf(await collected());
        for (const result of await Promise.all(localCommunicators(3).map(collected)))
          expect(contentOf(result)).toEqual(alone);
      }
    }),
  );
});
