import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { ISOLATED } from '@meshwright/testing/page';
import { onTestFinished } from 'vitest';

const DIST = join(import.meta.dirname, '../dist');
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Serves the built site from a folder below the root, and the folder `data` beside it. */
export async function serveSite({ data = DIST, isolated = true } = {}) {
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://127.0.0.1').pathname);
    const [, inData, name] = /^\/site\/(data\/)?(.*)$/.exec(path) ?? [];
    const file = join(inData ? data : DIST, name === '' ? 'index.html' : (name ?? 'nothing'));
    const content = await readFile(file).catch(() => undefined);
    const type = TYPES[extname(file)] ?? 'application/octet-stream';
    response.writeHead(content ? 200 : 404, { ...(isolated && ISOLATED), 'Content-Type': type });
    response.end(content);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/site/`;
}
