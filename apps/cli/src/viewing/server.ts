import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { logger } from '@meshwright/log';
import { FileError } from '@meshwright/types';
import { sendFile } from './send-file.js';

const log = logger('cli');

/** Gives the place on disk of the file with this name, if it is one that may be served. */
export type FindFile = (name: string) => Promise<string | undefined>;

/** What to serve: the app at the top, and any data under {@link DATA_FOLDER}. */
export interface ServerOptions {
  /** 0 takes any free one. */
  readonly port: number;
  readonly app: FindFile;
  readonly data?: FindFile;
}

export const DATA_FOLDER = 'data/';

/**
 * Another site can point its own name at 127.0.0.1, but cannot have a browser send one of these.
 * The port may be any, as it is at the far end of an SSH tunnel.
 */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const HEADERS = {
  // These two let the page share memory between threads.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** Data is always this, so that no file of it can act as a page or a script. */
const BYTES = 'application/octet-stream';
const TEXT = 'text/plain; charset=utf-8';
const APP_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': TEXT,
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': TEXT }).end(`${reason}\n`);
}

function nameIn({ url = '' }: IncomingMessage): string | undefined {
  try {
    return url.startsWith('/') ? decodeURIComponent(url.slice(1).split('?')[0]) : undefined;
  } catch {
    return undefined;
  }
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  { app, data }: ServerOptions,
): Promise<void> {
  for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
  if (!OWN_HOST.test(request.headers.host ?? ''))
    return refuse(response, 403, 'Only 127.0.0.1 and localhost are served.');
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return refuse(response.setHeader('Allow', 'GET, HEAD'), 405, 'Files can only be read.');
  const name = nameIn(request);
  if (name === undefined) return refuse(response, 400, 'This is no valid path.');

  const isData = name.startsWith(DATA_FOLDER);
  const location = await (isData ? data?.(name.slice(DATA_FOLDER.length)) : app(name));
  const type = isData ? BYTES : (APP_TYPES[extname(location ?? '')] ?? BYTES);
  if (location === undefined || !(await sendFile(request, response, location, type)))
    refuse(response, 404, 'There is no such file.');
}

/** Starts to listen, on the loopback address alone. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const server = createServer((request, response) => {
    answer(request, response, options).catch((error: Error) => {
      log.warning(`Cannot serve ${request.url}: ${error.message}`);
      if (response.headersSent) response.destroy();
      else refuse(response, 500, 'The file cannot be read.');
    });
  });
  try {
    await once(server.listen(options.port, '127.0.0.1'), 'listening');
    return server;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'it is in use' : message;
    throw new FileError(
      `Cannot listen on port ${options.port}: ${reason}. Without --port, a free one is taken.`,
      { cause },
    );
  }
}
