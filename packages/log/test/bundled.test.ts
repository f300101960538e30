import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { needChromium, temporaryFolder } from '@meshwright/testing';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';

function bundle(contents, platform) {
  return buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    write: false,
    format: 'esm',
    platform,
    conditions: ['@meshwright/source'],
  }).outputFiles[0].text;
}

test('two copies in Node share their sinks, levels and scopes, and read the environment', () => {
  const cwd = temporaryFolder();
  const copy = bundle(
    `export { logCategories, logger, standardSink } from '@meshwright/log';`,
    'node',
  );
  for (const name of ['a.mjs', 'b.mjs']) writeFileSync(join(cwd, name), copy);
  const program = `
    import * as a from './a.mjs';
    import * as b from './b.mjs';
    a.logCategories.pipeline.log('hidden');
    await a.logCategories.dataMovement.scope('copy', async () => {
      await null;
      a.logCategories.io.level = 2;
      b.standardSink.level = 2;
      b.logCategories.io.log('shown');
    });`;
  const env = {
    MESHWRIGHT_LOG_DATA_MOVEMENT_VERBOSITY: 'info',
    MESHWRIGHT_LOG_IO_VERBOSITY: 'loud',
  };
  const args = ['--input-type=module', '-e', program];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
  expect(stdout).toBe('');
  expect(stderr.trimEnd().split('\n')).toEqual(
    [
      /warning: MESHWRIGHT_LOG_IO_VERBOSITY is ignored.*"loud"/,
      /data-movement +info: \{ copy$/,
      / io +2: \. shown$/,
      /data-movement +info: \} \d\.\d{3} s: copy$/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('in a browser, handles keep interleaved scopes apart', async (context) => {
  const executablePath = needChromium(context);
  const program = `
    import { addLogSink, logger, memorySink } from '@meshwright/log';
    const [log, sink] = [logger('page'), memorySink()];
    addLogSink(sink);
    const task = (name) =>
      log.at(0).scope(name, async (outer) => {
        log.info(name);
        await null;
        log.info('');
        await outer.scope('x', async (inner) => {
          await null;
          inner.run(() => log.warning(name + 'x'));
        });
        outer.log(name);
      });
    await Promise.all([task('a'), task('b')]);
    globalThis.messages = sink.records.filter(({ kind }) => kind === 'message');`;
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ type: 'module', content: bundle(program, 'browser') });
  await page.waitForFunction('globalThis.messages !== undefined');
  const messages = await page.evaluate('messages');
  const paths = messages.map(({ scopes }) => scopes.map(({ name }) => name).join(''));
  expect(paths).toEqual(['a', 'b', '', '', 'ax', 'bx', 'a', 'b']);
  expect(messages.map(({ message }) => message)).toEqual(paths);
});
