import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const contents = `
  import { pointField, uniformGrid } from '@meshwright/dataset';
  import { contour } from '@meshwright/filters';
  const cube = uniformGrid({ dimensions: [2, 2, 2], fields: [pointField('f', [0, 1, 0, 1, 0, 1, 0, 1])] });
  const square = await contour(cube, { field: 'f', values: 0.5, normals: true });
  console.log(JSON.stringify([square.cellCount, Math.abs(square.fieldWithRole('normals', 'point').values.get(0)[0])]));`;

test.for([false, true])(
  'the built packages work in a bundle, which has only the filter in use (split: %s)',
  async (splitting) => {
    const outdir = temporaryFolder();
    const { metafile } = await build({
      stdin: { contents, resolveDir: import.meta.dirname },
      ...{
        bundle: true,
        minify: true,
        format: 'esm',
        splitting,
        outdir,
        outExtension: { '.js': '.mjs' },
        metafile: true,
      },
    });
    expect(
      JSON.parse(execFileSync(process.execPath, [join(outdir, 'stdin.mjs')], { encoding: 'utf8' })),
    ).toEqual([2, 1]);
    const kept = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
    expect(
      ['contour/contour.js', 'cutting/clip.js', 'threshold.js'].map((name) =>
        kept.some((path) => path.endsWith(name)),
      ),
    ).toEqual([true, false, false]);
  },
);
