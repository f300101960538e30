import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { OptionError } from '@meshwright/types';
import type { Terminal } from '../terminal/terminal.js';
import type { InputFlags } from '../arguments/flags.js';
import { appFiles } from '../viewing/app-files.js';
import { openBrowser } from '../viewing/browser.js';
import { dataFiles } from '../viewing/data-files.js';
import { DATA_FOLDER, startServer } from '../viewing/server.js';

export interface ViewFlags extends Pick<InputFlags, 'seams'> {
  readonly port?: string;
  readonly open: boolean;
}

function portOf(text = '0'): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new OptionError(`--port takes a whole number up to 65535, not ${JSON.stringify(text)}.`);
}

/** Serves the viewer, and the data set at `path`, until the process is interrupted. */
export async function view(
  path: string | undefined,
  flags: ViewFlags,
  terminal: Terminal,
): Promise<void> {
  const port = portOf(flags.port);
  const data = path === undefined ? undefined : await dataFiles(path);
  const server = await startServer({ port, app: appFiles(), data: data?.find });

  // The name is escaped as part of a URL, and then again as part of the query.
  const settings = [
    data && `file=${DATA_FOLDER}${encodeURIComponent(encodeURIComponent(data.name))}`,
    flags.seams && `seams=${flags.seams}`,
  ].filter(Boolean);
  const query = settings.length > 0 ? `?${settings.join('&')}` : '';
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${query}`;
  terminal.print([address]);
  terminal.remark(['The viewer is at that address until you press Ctrl-C.']);
  if (flags.open) openBrowser(address);
  await once(server, 'close');
}
