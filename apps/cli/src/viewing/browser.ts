import { spawn } from 'node:child_process';
import { logger } from '@meshwright/log';

const log = logger('cli');

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Shows `address` in the program that `BROWSER` names, or else in the system's own browser. */
export function openBrowser(address: string): void {
  const { BROWSER } = process.env;
  const [program, ...words] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? ['xdg-open']);
  const giveUp = (): void =>
    log.warning(`${program} started no browser, so open the address yourself.`);
  // Detached, so that Ctrl-C ends the server and not the browser.
  spawn(program, [...words, address], { stdio: 'ignore', detached: true })
    .on('error', giveUp)
    .on('exit', (status) => status && giveUp())
    .unref();
}
