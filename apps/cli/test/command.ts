import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { main } from '../src/main.js';

/** Runs the command in this process. */
export async function meshwright(argv, { isTTY = false } = {}) {
  const said = { stdout: '', stderr: '' };
  const status = await main(argv, {
    stdout: { write: (text) => (said.stdout += text) },
    stderr: { write: (text) => (said.stderr += text), isTTY },
  });
  return { status, ...said };
}

/** A unit square at `x`, whose point field `heat` is the x coordinate. */
export function square(x, moreFields = {}) {
  return {
    coordsets: { coords: { type: 'rectilinear', values: { x: [x, x + 1], y: [0, 1] } } },
    topologies: {
      main: { type: 'rectilinear', coordset: 'coords' },
      corners: { type: 'points', coordset: 'coords' },
    },
    fields: {
      heat: { association: 'vertex', topology: 'main', values: [x, x + 1, x, x + 1] },
      flow: { association: 'element', topology: 'main', values: { u: [x + 0.5], v: ['nan'] } },
      ...moreFields,
    },
  };
}

/** Writes three squares in a row, from x = -1 to 2, as Blueprint domains in one JSON file. */
export function writeSquares(folder, moreFields = {}) {
  const path = join(folder, 'squares.json');
  const domains = [-1, 0, 1].map((x, n) => [`domain_00000${n}`, square(x, moreFields)]);
  writeFileSync(path, JSON.stringify(Object.fromEntries(domains)));
  return path;
}
