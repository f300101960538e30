import { fileURLToPath } from 'node:url';
import { needChromium } from '@meshwright/testing';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';

const program = `
  import { PartitionedDataSet, pointField, uniformGrid } from '@meshwright/dataset';
  import { memoryStore } from '@meshwright/io';
  import { readDataSet, write } from '../src/files/index.js';

  globalThis.roundTrip = async (protocol) => {
    const grid = (values) => uniformGrid({ dimensions: [2], fields: [pointField('f', values)] });
    const store = memoryStore();
    await write(new PartitionedDataSet([grid([1, 2.5]), grid([3, 4])]), 'a.root', { store, protocol });
    return [...(await readDataSet('a.root', { store })).field('f').values];
  };
`;

test('every protocol is written and read in a browser', async (context) => {
  const executablePath = needChromium(context);
  const { outputFiles } = await build({
    stdin: { contents: program, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    write: false,
    format: 'esm',
    conditions: ['@meshwright/source'],
  });
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ type: 'module', content: outputFiles[0].text });
  await page.waitForFunction('globalThis.roundTrip !== undefined');
  for (const protocol of ['hdf5', 'json', 'yaml']) {
    expect(await page.evaluate(`roundTrip('${protocol}')`), protocol).toEqual([1, 2.5, 3, 4]);
  }
});
