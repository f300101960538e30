import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { meshwright, square, writeSquares } from './command.js';

// No input exists, so a command that began by reading would end with status 1.
const run = 'run absent.root contour field=heat values=1';
test.for([
  ['inof absent.root', 'Did you mean info?'],
  ['info', "missing required argument 'file'"],
  ['info absent.root more', 'too many arguments'],
  ['info absent.root --jsno', 'Did you mean --json?'],
  ['info absent.root --domains 3-1', 'rising ranges'],
  ['info absent.root --domains 0-99999999999', 'at most 10000000 domains'],
  ['info absent.root -v loud', 'Expected off, error'],
  ['convert absent.root out.xyz', 'Cannot write .xyz files'],
  ['convert absent.root out.root --protocol jsno', 'Did you mean "json"?'],
  ['convert absent.root out.root --files 0', '1 or more'],
  ['filters countour', 'Did you mean "contour"?'],
  ['run absent.root', 'Expected a step after the input file, or --pipeline'],
  [`${run} contur`, 'Did you mean "contour"?'],
  ['run absent.root contour field=heat value=1', 'Did you mean "values"?'],
  ['run absent.root contour field=heat values=hot', 'finite numbers'],
  [`${run} --seams weld`, 'Expected join or keep'],
  ['view --seams weld', 'Expected join or keep'],
  [`${run} -o out`, 'There is no extension'],
  [`${run} --device thread`, 'Did you mean "threads"?'],
  [`${run} --threads 1.5`, 'whole number'],
  [`${run} --threads 99999`, 'from 1 to'],
  [`${run} --device serial --threads 2`, 'is for the threads device'],
])('%s is wrong usage', async ([words, message]) => {
  const stderr = expect.stringContaining(message);
  expect(await meshwright(words.split(' '))).toEqual({ status: 2, stdout: '', stderr });
});

test('no command is wrong usage, and gets the help', async () => {
  expect(await meshwright([])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^Usage/),
  });
});

const VTK = `# vtk DataFile Version 3.0
square
ASCII
DATASET STRUCTURED_POINTS
DIMENSIONS 2 2 1
POINT_DATA 4
SCALARS heat float
LOOKUP_TABLE default
0 1 0 1
`;

async function cutOff(folder, name, flags = []) {
  const path = join(folder, name);
  await meshwright(['convert', writeSquares(folder), path, ...flags]);
  const bytes = readFileSync(path);
  writeFileSync(path, bytes.subarray(0, bytes.length >> 1));
  return path;
}

function typed(folder, name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const short = { heat: { association: 'vertex', topology: 'main', values: [1, 2, 3] } };

test.for([
  ['a missing file', (at) => join(at, 'absent.root'), /absent\.root/],
  ['a folder', (at) => at, /folder/],
  ['an empty file', (at) => typed(at, 'in.root', ''), /in\.root.*empty/],
  ['cut-off HDF5', (at) => cutOff(at, 'in.h5'), /in\.h5/],
  ['cut-off JSON', (at) => cutOff(at, 'in.root', ['--protocol', 'json']), /in\.root/],
  ['cut-off VTK', (at) => typed(at, 'in.vtk', VTK.slice(0, -4)), /in\.vtk/],
  ['malformed VTK', (at) => typed(at, 'in.vtk', VTK.replace('0 1 0', '0 x 0')), /in\.vtk/],
  ['a short field', (at) => typed(at, 'in.json', JSON.stringify(square(0, short))), /fields\/heat/],
  [
    'an unknown field',
    (at) => typed(at, 'in.vtk', VTK.replace('heat', 'heal')),
    /no field "heat"\. Did you mean "heal"\?/,
  ],
])('%s gets one plain line and status 1, and the output is unharmed', async ([, make, message]) => {
  const folder = temporaryFolder();
  const [input, output] = [await make(folder), typed(folder, 'out.vtp', 'earlier')];
  const before = readdirSync(folder);
  const argv = ['run', input, 'contour', 'field=heat', 'values=0.5', '-o', output, '-v', 'off'];
  const { status, stdout, stderr } = await meshwright(argv);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^error: (?!Something unforeseen).*\n$/);
  expect(stderr).toMatch(message);
  expect([readFileSync(output, 'utf8'), readdirSync(folder)]).toEqual(['earlier', before]);
});
