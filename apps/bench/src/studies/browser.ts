import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import type { Study } from './index.js';

const MINIFIED = { bundle: true, minify: true, format: 'esm', write: false } as const;

async function bundle(source: Parameters<typeof build>[0]): Promise<Uint8Array> {
  const { outputFiles } = await build({ ...source, ...MINIFIED });
  return outputFiles[0].contents;
}

/** What a page downloads to contour a grid on the serial device. */
export const bundleSize: Study = async () => {
  const contents =
    "export { uniformGrid } from '@meshwright/dataset'; export { contour } from '@meshwright/filters';";
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const { outputFiles, metafile } = await build({
    ...MINIFIED,
    stdin,
    splitting: true,
    outdir: '.',
    metafile: true,
  });
  const atOnce = new Set(['stdin.js']);
  for (const file of atOnce) {
    for (const { kind, path } of metafile.outputs[file].imports)
      if (kind === 'import-statement') atOnce.add(path);
  }
  const size = (files: Uint8Array[]): string =>
    (files.reduce((sum, file) => sum + gzipSync(file).length, 0) / 1000).toFixed(0);
  const first = outputFiles
    .filter(({ path }) => atOnce.has(basename(path)))
    .map(({ contents }) => contents);
  return `${size(first)} KB gzipped for contour on the serial device; ${size([await bundle({ stdin })])} KB as one file with the parts that load on demand`;
};

/** The 256³ contour in an isolated page, beside vtk.js. */
export const inChromium: Study = async () => {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'chromium'));
  const executablePath = [process.env.MESHWRIGHT_CHROMIUM, ...onPath].find(
    (path) => path && existsSync(path),
  );
  if (!executablePath) return 'left out, since Chromium was not found';

  const script = await bundle({
    entryPoints: [fileURLToPath(new URL('../page/contour.js', import.meta.url))],
  });
  const server = createServer(({ url }, response) => {
    const headers = {
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    };
    response.writeHead(200, {
      ...headers,
      'Content-Type': url === '/' ? 'text/html' : 'text/javascript',
    });
    response.end(url === '/' ? '<!doctype html>' : script);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const finding = await page.evaluate<string>(
      "import('/contour.js').then((module) => module.default())",
    );
    return `${finding}, in Chromium ${browser.version()}`;
  } finally {
    await browser.close();
    server.close();
  }
};
