import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { meshwright, writeSquares } from './command.js';

const run = (words) => meshwright(['run', writeSquares(temporaryFolder()), ...words.split(' ')]);

function pipeline(content) {
  const path = join(temporaryFolder(), 'steps.yaml');
  writeFileSync(path, content);
  return path;
}

test('a table is printed for people, or as JSON', async () => {
  expect(await run('histogram field=heat bins=2')).toEqual({
    status: 0,
    stdout: 'lower  upper  count\n-1     0.5    4\n0.5    2      4\n',
    stderr: '',
  });
  expect((await run('integrate field=heat')).stdout).toBe(
    'dimension  2\nmeasure    3\nheat       1.5\n',
  );
  expect(JSON.parse((await run('statistics field=flow --json')).stdout)).toMatchObject({
    count: [3, 0],
    mean: [0.5, null],
  });
  expect(JSON.parse((await run('generate-ids --json')).stdout)).toMatchObject({ cells: 3 });
});

test('a table, or the points of a mesh, can be written as CSV', async () => {
  const path = join(temporaryFolder(), 'out.csv');
  await run(`histogram field=heat bins=2 -o ${path}`);
  expect(readFileSync(path, 'utf8')).toBe('lower,upper,count\n-1,0.5,4\n0.5,2,4\n');
  const { stderr } = await run(`gradient field=heat output=d,"f" --domains 2 -o ${path}`);
  expect(readFileSync(path, 'utf8').split('\n').slice(0, 3)).toEqual([
    'x,y,heat,"d,""f"":0","d,""f"":1","d,""f"":2"',
    '1,0,1,1,0,0',
    '2,0,2,1,0,0',
  ]);
  expect(stderr).toContain('Cell fields are left out');
});

const YAML = `steps:
  - cell-average: { field: heat, output: 007 }
  - generate-ids:
  - histogram:
      field: 007
      bins: 2
`;

test.for([
  ['YAML', YAML],
  [
    'UTF-16 with Windows line ends',
    Buffer.from(`\ufeff${YAML.replaceAll('\n', '\r\n')}`, 'utf16le'),
  ],
  ['words', '- cellAverage field=heat output=z\n- histogram field=z bins=2'],
  [
    'JSON',
    JSON.stringify(
      [
        { filter: 'cellAverage', field: 'heat', output: 'z' },
        { histogram: { field: 'z', bins: 2, min: null } },
      ],
      null,
      '\t',
    ),
  ],
])('a pipeline in %s gives the steps', async ([, content]) => {
  const { stdout } = await run(`--pipeline ${pipeline(content)} --json`);
  expect(JSON.parse(stdout)).toEqual({ lower: [-0.5, 0.5], upper: [0.5, 1.5], count: [1, 2] });
});

test("a pipeline file can hold the library's steps", async () => {
  const steps = [
    { filter: 'cellMeasures' },
    { filter: 'statistics', options: { field: 'measure' } },
  ];
  const { stdout } = await run(`--pipeline ${pipeline(JSON.stringify({ steps }))} --json`);
  expect(JSON.parse(stdout)).toMatchObject({ count: [3], mean: [1] });
});

test('typed steps follow those of the file', async () => {
  const path = pipeline('- elevation: { from: [0, 0, 0], to: "0,2,0", max: 8 }');
  const { stdout } = await run(`--pipeline ${path} statistics field=elevation --json`);
  expect(JSON.parse(stdout).max).toEqual([4]);
});

test.for([
  ['- integrate\n- histogrm', 'line 2: There is no step "histogrm". Did you mean "histogram"?'],
  ['- histogram:\n  field: heat', 'line 1: Indent the options of histogram'],
  ['- histogram: { field: a, field: b }', 'line 1: Map keys must be unique'],
  ['- histogram: { field: [a, b] }', '"field" of histogram must be the name'],
  ['- histogram: { field: a, min: 2, max: 1 }', 'line 1: histogram: "min" must be less'],
  ['- histogram: 3', 'This is not a step'],
  ['- *nothing', 'line 1: Unresolved alias'],
  ['- CONTOUR', 'There is no step "CONTOUR"'],
  ['// Steps\n{"steps": []}', 'line 1: Remove this // line'],
  ['steps: [integrate]\nseams: weld', 'line 2: "seams" is join or keep'],
  ['seam: join\nsteps: [integrate]', 'line 1: A pipeline has "steps", and may have "seams"'],
  ['# empty', 'Expected a list of steps'],
])('%j is refused before any data is read', async ([content, message]) => {
  const { status, stderr } = await meshwright([
    'run',
    'absent.vtu',
    '--pipeline',
    pipeline(content),
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('so are typed options that conflict', async () => {
  const words = 'run absent.vtu gradient field=u q-criterion=true output=qCriterion';
  const { status, stderr } = await meshwright(words.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining('field that "q-criterion" adds')]);
});
