import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { ISOLATED, runInPage } from '@meshwright/testing/page';
import { build } from 'esbuild';
import { minify } from 'terser';
import { expect, test } from 'vitest';

const from = import.meta.dirname;
const printing = "import run from './user/program.ts'; console.log(JSON.stringify(await run()));";

// In the Collatz sequence, 27 takes 111 steps to reach 1, and no start below 100,000 takes over 350.
const expected = { from27: 111, longest: 350, threads: 2 };

const node = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, args, {
      cwd: from,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    }),
  );

test.for([
  ['esbuild', { minify: true }],
  ['esbuild, keeping names', { minify: true, keepNames: true }],
  ['terser', {}, { module: true, compress: { passes: 3 } }],
])("a user's worklet survives %s", async ([, esbuildOptions, terserOptions]) => {
  const { outputFiles } = await build({
    stdin: { contents: printing, resolveDir: from },
    ...{
      bundle: true,
      write: false,
      format: 'esm',
      platform: 'node',
      conditions: ['@meshwright/source'],
    },
    ...esbuildOptions,
  });
  const file = join(temporaryFolder(), 'bundle.mjs');
  writeFileSync(
    file,
    terserOptions ? (await minify(outputFiles[0].text, terserOptions)).code : outputFiles[0].text,
  );
  expect(node(file)).toEqual(expected);
});

test('it runs under tsx', () => {
  expect(
    node(
      '--conditions=@meshwright/source',
      '--import=tsx',
      '--input-type=module',
      '--eval',
      printing,
    ),
  ).toEqual(expected);
});

test('it runs in Chromium, where workers answer', async (context) => {
  const program = `
    import run from './user/program.ts';
    export default async () => {
      let answered;
      const answer = new Promise((resolve) => (answered = resolve));
      globalThis.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          this.addEventListener('message', () => answered('answered'));
          this.addEventListener('error', (event) => answered(event.message));
        }
      };
      return [await run(), await answer];
    };`;
  const { result, logged } = await runInPage(context, { program, from, headers: ISOLATED });
  expect([result, logged]).toEqual([[expected, 'answered'], []]);
});

test('without isolation it runs on one thread, and says which headers to set', async (context) => {
  const { result, logged } = await runInPage(context, {
    program: "export { default } from './user/program.ts';",
    from,
  });
  expect([result, logged]).toEqual([
    { ...expected, threads: 1 },
    [expect.stringContaining('Cross-Origin-Embedder-Policy')],
  ]);
});

test('where generated code is forbidden it runs as written', async (context) => {
  const headers = { ...ISOLATED, 'Content-Security-Policy': "script-src 'self'" };
  const { result, logged } = await runInPage(context, {
    program: "export { default } from './user/program.ts';",
    from,
    headers,
  });
  expect(result).toEqual(expected);
  expect(logged).toContainEqual(expect.stringContaining('debug device'));
});
