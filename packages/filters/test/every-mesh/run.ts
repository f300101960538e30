// Runs every filter on every kind of mesh that it makes sense for. A file in cases/ exports a list of
//   { filter, options, label?, on?(kind), check(output, input, kind) }
// where `on` picks among the zoo (default: all) and `check` asserts what mathematics says.
import { checkCells } from '@meshwright/cells';
import { arraysOfCells } from '@meshwright/cells/internal';
import { appendPartitions, toHost } from '@meshwright/dataset';
import { describe, expect, test } from 'vitest';
import { zoo } from './zoo.js';

export const cases = Object.values(
  import.meta.glob('./cases/*.ts', { eager: true, import: 'default' }),
).flat();

function arraysOf({ points, cells, fields }) {
  const named = [
    ['points', points],
    ...arraysOfCells(cells).map((array, n) => [`cells ${n}`, array]),
  ];
  return [
    ...named,
    ...fields.map(({ association, name, values }) => [`${association} field ${name}`, values]),
  ];
}

const contentOf = (data) =>
  arraysOf(data).map(([name, array]) => [name, array.type.name, [...array.toTypedArray()]]);

/** Integers are equal, and floats are within `tolerance` of the largest in their array, or of 1. */
function expectClose(actual, expected, tolerance) {
  const blurred = contentOf(expected).map(([name, type, numbers]) => {
    if (!type.includes('float')) return [name, type, numbers];
    const scale = Math.max(1, ...numbers.filter(Number.isFinite).map(Math.abs));
    const found = contentOf(actual).find(([other]) => other === name)?.[2] ?? [];
    return [
      name,
      type,
      numbers.map((x, n) => (Math.abs(found[n] - x) <= tolerance * scale ? found[n] : x)),
    ];
  });
  expect(contentOf(actual)).toEqual(blurred);
}

function forEachCase(meshes, run) {
  describe.for(
    cases.map((each) => [[each.filter.name, each.label].filter(Boolean).join(', '), each]),
  )('%s', ([, { on = () => true, ...rest }]) => {
    for (const kind of zoo.filter(on).filter(meshes))
      test(kind.name, (context) => run(rest, kind, context));
  });
}

/** On the serial device, each output is sound and right, and the input is as it was. */
export function testResults() {
  forEachCase(
    () => true,
    async ({ filter, options, check }, kind) => {
      const input = kind.make();
      const output = appendPartitions(await filter(input, { ...options, device: 'serial' }));
      checkCells(output.cells);
      expect(contentOf(input)).toEqual(contentOf(kind.make()));
      await check(output, input, kind);
    },
  );
}

/** On the device that `deviceFor(context)` gives, each output is the serial one. */
export function testAgreement(deviceFor, { tolerance = 0, meshes = () => true } = {}) {
  forEachCase(meshes, async ({ filter, options }, kind, context) => {
    const device = await deviceFor(context);
    const expected = appendPartitions(await filter(kind.make(), { ...options, device: 'serial' }));
    const actual = appendPartitions(
      await toHost(await filter(kind.make(), { ...options, device })),
    );
    if (tolerance === 0) expect(contentOf(actual)).toEqual(contentOf(expected));
    else expectClose(actual, expected, tolerance);
  });
}
