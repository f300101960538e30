import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { build } from 'esbuild';
import { chromium, type Page } from 'playwright-core';
import { onTestFinished, type TestContext } from 'vitest';
import { needChromium } from './outside.js';

/** The headers that let a page share memory between threads. */
export const ISOLATED = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** WebGPU and WebGL 2 through SwiftShader, which needs no GPU. */
const SOFTWARE_GPU = [
  '--enable-unsafe-webgpu',
  '--enable-unsafe-swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
];

export interface PageOptions {
  /** A module whose default export is an async function. It is bundled from source, and minified. */
  readonly program: string;
  /** The folder that its imports are resolved from. */
  readonly from: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** What the page can fetch, by path. */
  readonly files?: Readonly<Record<string, Uint8Array>>;
}

async function bundle({ program, from }: PageOptions): Promise<Uint8Array> {
  const { outputFiles } = await build({
    stdin: { contents: program, resolveDir: from, loader: 'ts' },
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    conditions: ['@meshwright/source'],
  });
  return outputFiles[0].contents;
}

/** A blank page in a new Chromium, which is closed when the calling test ends. */
export async function openPage(context: TestContext): Promise<Page> {
  const browser = await chromium.launch({
    executablePath: needChromium(context),
    args: SOFTWARE_GPU,
  });
  onTestFinished(() => browser.close());
  return browser.newPage();
}

/** Runs a program in Chromium, served from loopback. Gives what it returns, and what it logged. */
export async function runInPage(
  context: TestContext,
  options: PageOptions,
): Promise<{ result: unknown; logged: string[] }> {
  const page = await openPage(context);
  const routes = new Map<string | undefined, [type: string, content: string | Uint8Array]>([
    [
      '/',
      [
        'text/html',
        '<!doctype html><link rel="icon" href="data:,"><script type="module" src="start.js"></script>',
      ],
    ],
    [
      '/start.js',
      [
        'text/javascript',
        "globalThis.outcome = import('./program.js').then((module) => module.default());",
      ],
    ],
    ['/program.js', ['text/javascript', await bundle(options)]],
  ]);
  for (const [path, bytes] of Object.entries(options.files ?? {}))
    routes.set(path, ['application/octet-stream', bytes]);
  const server = createServer((request, response) => {
    const [type, content] = routes.get(request.url) ?? ['text/plain', undefined];
    response
      .writeHead(content === undefined ? 404 : 200, { ...options.headers, 'Content-Type': type })
      .end(content);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());

  const logged: string[] = [];
  page.on('console', (message) => logged.push(message.text()));
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  return { result: await page.evaluate('globalThis.outcome'), logged };
}
