// Commands, run as from a user's terminal.
import { exec, spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter } from 'node:path';
import { promisify } from 'node:util';

/** This process's environment, less what `npm run` and the test runner add to it. */
export function userEnvironment() {
  const added = /^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV$|NODE_PATH$|VITEST)/;
  const kept = Object.entries(process.env).filter(([name]) => !added.test(name));
  const path = process.env.PATH.split(delimiter).filter((at) => !at.includes('node_modules'));
  return { ...Object.fromEntries(kept), PATH: path.join(delimiter), NO_COLOR: '1' };
}

/** Runs lines of shell, and gives their output. It rejects at the first that fails. */
export async function sh(cwd, script, env = userEnvironment()) {
  try {
    // `set -e` overlooks a failure on the left of `&&`.
    const chained = script.trim().split('\n').join(' &&\n');
    const { stdout } = await promisify(exec)(chained, { cwd, env, maxBuffer: 1 << 26 });
    return stdout.trim();
  } catch (cause) {
    throw new Error(`${cause.message}\n${cause.stdout}`, { cause });
  }
}

/** Starts a Node program that serves on loopback, and waits for it to print its address. */
export async function startServer(cwd, args) {
  const child = spawn(process.execPath, args, { cwd, env: userEnvironment() });
  const ended = once(child, 'close');
  let output = '';
  const address = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        const [found] = /http:\/\/127\.0\.0\.1:\d+\/\S*(?=\s)/.exec((output += text)) ?? [];
        if (found) resolve(found);
      });
    }
    ended.then(() => reject(new Error(`${args.join(' ')} ended:\n${output}`)), reject);
  });
  return { address, stop: () => (child.kill(), ended) };
}
