import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '@meshwright/testing';
import { build } from 'esbuild';
import ts from 'typescript';
import { expect, test } from 'vitest';
import * as types from '../src/index.js';

const { componentCount, componentType, Float64, Int8, vec, Vec3f, withComponent } = types;
const entry = fileURLToPath(new URL('../src/index.js', import.meta.url));

test('every scalar type has named Vecs of two, three and four', () => {
  for (const { name, bytes } of Object.values(types.scalarTypes)) {
    for (const n of [2, 3, 4]) {
      expect(types[`Vec${n}${name[0]}${8 * bytes}`].name).toBe(`vec${n}<${name}>`);
    }
  }
});

test('traits look one level down, or all the way', () => {
  const nested = vec(Vec3f, 2);
  expect([componentType(nested), componentCount(nested)]).toEqual([Vec3f, 2]);
  expect([componentType(Int8), componentCount(Int8)]).toEqual([Int8, 1]);
  expect(withComponent(nested, Float64).name).toBe('vec2<float64>');
  expect(withComponent(Int8, Vec3f)).toBe(Vec3f);
  expect(types.withScalar(nested, Float64).name).toBe('vec2<vec3<float64>>');
});

test('the type checker follows traits and lengths', () => {
  const file = join(temporaryFolder(), 'uses.mts');
  writeFileSync(
    file,
    `import * as t from ${JSON.stringify(entry)};
    const nested = t.vec(t.Vec3f, 2);
    const a: [bigint, bigint, bigint] = t.withScalar(nested, t.Int64).zero[1];
    const b: [bigint, bigint] = t.withComponent(nested, t.Int64).zero;
    const c: t.Vec3 = t.vecMath.add(t.componentType(nested).zero, [1, 2, 3]);
    const d: 2 = t.componentCount(nested);
    // @ts-expect-error The lengths differ.
    t.vecMath.add([1, 2, 3], [1, 2]);
    // @ts-expect-error Its numbers are bigints.
    const e: t.Vec3 = t.Vec3u64.zero;`,
  );
  const program = ts.createProgram([file], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
    skipLibCheck: true,
  });
  expect(ts.getPreEmitDiagnostics(program).map((each) => each.messageText)).toEqual([]);
});

test('a bundle holds only the Vec types and arithmetic that it uses', async () => {
  const bundled = async (contents) => {
    const stdin = { contents, resolveDir: join(entry, '..') };
    return (await build({ stdin, bundle: true, write: false, format: 'esm' })).outputFiles[0].text;
  };
  // The package is built as one file, which an app's bundler then has to take apart.
  const built = join(temporaryFolder(), 'types.mjs');
  writeFileSync(built, await bundled(`export * from './index.js';`));
  const app = await bundled(`export { Vec3u8 } from ${JSON.stringify(built)};`);
  expect(app).toContain('Vec3u8');
  expect(app).not.toMatch(/Vec4i16|vecMath|matrixMath|boundsMath/);
});
