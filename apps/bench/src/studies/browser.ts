import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { build, type Rollup } from 'vite';
import type { Study } from './index.js';

const pageFile = (name: string): string =>
  fileURLToPath(new URL(`../page/${name}`, import.meta.url));

/** A page's script as Vite builds it for production, in chunks. */
async function bundle(name: string): Promise<Rollup.OutputChunk[]> {
  const rollupOptions = { input: pageFile(name), preserveEntrySignatures: 'strict' } as const;
  const result = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, target: 'es2022', rollupOptions },
  });
  return (result as Rollup.RollupOutput).output.filter((file) => file.type === 'chunk');
}

/** What a page downloads to contour a grid on the serial device. */
export const bundleSize: Study = async () => {
  const chunks = await bundle('serial-contour.js');
  const atOnce = new Set(chunks.filter((chunk) => chunk.isEntry));
  for (const { imports } of atOnce) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) atOnce.add(chunk);
  }
  const size = (some: Rollup.OutputChunk[]): string =>
    (some.reduce((sum, { code }) => sum + gzipSync(code).length, 0) / 1000).toFixed(0);
  return `${size([...atOnce])} KB gzipped for contour on the serial device; ${size(chunks)} KB with the parts that load on demand`;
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

  const chunks = await bundle('contour.js');
  const server = createServer(({ url }, response) => {
    const headers = {
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    };
    response.writeHead(200, {
      ...headers,
      'Content-Type': url === '/' ? 'text/html' : 'text/javascript',
    });
    response.end(
      url === '/' ? '<!doctype html>' : chunks.find(({ fileName }) => url === `/${fileName}`)?.code,
    );
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const finding = await page.evaluate<string>(
      `import('/${chunks.find(({ isEntry }) => isEntry)!.fileName}').then((module) => module.default())`,
    );
    return `${finding}, in Chromium ${browser.version()}`;
  } finally {
    await browser.close();
    server.close();
  }
};
