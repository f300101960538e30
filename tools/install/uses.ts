// What a project that has both the library and the command can do, however it came by them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mpirun, needMpi } from '@meshwright/testing';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { root } from '../published.js';
import { readManifest } from '../workspaces.js';
import { addFixture } from './folders.js';
import { expectLevelSet } from './level-set.js';
import { sh, startServer } from './shell.js';

const { sin, cos, PI, SQRT2 } = Math;
const gyroid = {
  f: (x, y, z) => sin(x) * cos(y) + sin(y) * cos(z) + sin(z) * cos(x),
  curvature: SQRT2,
  level: 0.3,
  spacing: (2 * PI) / 128,
  size: 65,
  blocks: [0, 64].flatMap((i) => [0, 64].flatMap((j) => [0, 64].map((k) => [i, j, k]))),
};

const COMMAND = 'node_modules/.bin/meshwright';
const CONTOUR = 'run sim.root contour field=gyroid values=0.3';

/** Declares the tests. Call it after the hook that installs. */
export function testUses(project) {
  const expectGyroid = async (file) =>
    expectLevelSet(JSON.parse(await sh(project, `node points.mjs ${file}`)), gyroid);

  beforeAll(async () => {
    addFixture(project, 'contour');
    await sh(project, 'node make.mjs');
    expect(readFileSync(join(project, 'sim.root'), 'latin1').slice(1, 4)).toBe('HDF');
  });

  test.for([
    ['command', `${COMMAND} ${CONTOUR} --threads 2 -o`],
    ['import', 'contour.mjs'],
  ])('contours an HDF5 Blueprint file on threads, by %s', async ([way, program]) => {
    const output = await sh(project, `node --import ./watch-workers.mjs ${program} ${way}.vtp`);
    expect(output).toContain('A worker finished a job.');
    await expectGyroid(`${way}.vtp`);
  });

  test('tells the version that is installed', async () => {
    const { version } = readManifest(join(project, 'node_modules/meshwright'));
    expect(await sh(project, 'npx --no -- meshwright --version')).toBe(version);
  });

  test('serves the viewer', async () => {
    const { address, stop } = await startServer(project, [COMMAND, 'view', '--no-open']);
    onTestFinished(stop);
    const [, script] = /<script[^>]* src="(.*?)"/.exec(await (await fetch(address)).text());
    const { status, headers } = await fetch(new URL(script, address));
    expect([status, headers.get('content-type')]).toEqual([
      200,
      expect.stringMatching(/javascript/),
    ]);
  });

  test('compiles the MPI binding, and contours on two ranks', async (context) => {
    needMpi(context);
    const args = `${COMMAND} ${CONTOUR} --mpi -o ranks.root`.split(' ');
    const env = { MESHWRIGHT_CACHE: join(project, 'cache') };
    const { status, stderr } = await mpirun(2, args, { cwd: project, env });
    expect(status, stderr).toBe(0);
    await expectGyroid('ranks.root');
  });

  test.for(['', '--module preserve --moduleResolution bundler'])(
    'has types for tsc %s',
    async (flags) => {
      addFixture(project, 'typescript');
      expect(await sh(project, `node "${root}/node_modules/typescript/bin/tsc" ${flags}`)).toBe('');
    },
  );
}
