import { open, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';

/** The first and last byte that a `Range` header asks for. Any but a single range is ignored. */
function rangeIn(header: string | undefined, size: number): [number, number] | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!from) return to ? [Math.max(size - Number(to), 0), size - 1] : undefined;
  if (to && Number(to) < Number(from)) return undefined;
  return [Number(from), Math.min(to ? Number(to) : Infinity, size - 1)];
}

function ignoring(...codes: string[]): (error: NodeJS.ErrnoException) => undefined {
  return (error) => {
    if (!codes.includes(error.code!)) throw error;
  };
}

/** Answers with the file at `location`, or the part that was asked for. False if there is none. */
export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  location: string,
  type: string,
): Promise<boolean> {
  const status = await stat(location).catch(ignoring('ENOENT', 'ENOTDIR'));
  if (!status?.isFile()) return false;
  const { size, mtimeMs } = status;
  const range = rangeIn(request.headers.range, size);
  const [start, end] = range ?? [0, size - 1];
  if (range && start > end) {
    response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
    return true;
  }

  const file = await open(location);
  try {
    response.writeHead(range ? 206 : 200, {
      'Content-Type': type,
      'Content-Length': end + 1 - start,
      'Accept-Ranges': 'bytes',
      // By this a reader sees that the file changed between two of its requests.
      ETag: `"${size}-${mtimeMs}"`,
      ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
    });
    if (request.method === 'HEAD' || size === 0) response.end();
    // A page that cancels its work hangs up.
    else
      await pipeline(file.createReadStream({ start, end }), response).catch(
        ignoring('ERR_STREAM_PREMATURE_CLOSE', 'ERR_STREAM_UNABLE_TO_PIPE'),
      );
  } finally {
    await file.close();
  }
  return true;
}
