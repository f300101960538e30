// Compiles native/binding.c into a cache that many ranks, on many machines, may fill at once.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- It declares a module that has no types.
/// <reference path="./node-api-headers.d.ts" />
import { execFile } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { DeviceError, FileError, isMeshwrightError } from '@meshwright/types';
import { type Compiler, findCompiler } from './compiler.js';

const SOURCES = ['binding.c', 'operators.h'];
const FLAGS = [
  '-std=gnu99',
  '-O2',
  '-shared',
  '-fPIC',
  '-DNAPI_VERSION=8',
  ...(process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : []),
];

/** How long to wait for another process's compiler, before taking it to have been killed. */
const PATIENCE_MILLISECONDS = 20_000;
const LOOK_MILLISECONDS = 100;

function sourcePath(name: string): string {
  return fileURLToPath(new URL(`../native/${name}`, import.meta.url));
}

function cacheFolder(): string {
  const { MESHWRIGHT_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(
    MESHWRIGHT_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'meshwright'),
  );
}

async function cachedPath({ identity }: Compiler): Promise<string> {
  const hash = createHash('sha256');
  hash.update(JSON.stringify([identity, FLAGS, process.platform, process.arch]));
  for (const name of SOURCES) hash.update(await readFile(sourcePath(name)));
  return join(cacheFolder(), `mpi-${hash.digest('hex').slice(0, 16)}.node`);
}

async function compile({ path, flags }: Compiler, output: string): Promise<void> {
  const { default: headers } = await import('node-api-headers');
  const files = ['-I', headers.include_dir, sourcePath(SOURCES[0]), '-o', output];
  try {
    await promisify(execFile)(path, [...flags, ...FLAGS, ...files]);
  } catch (cause) {
    const { stderr, message } = cause as Error & { stderr?: string };
    throw new DeviceError(
      `${path} could not compile the MPI binding. It needs a C compiler and the headers of MPI 3 or later (on Debian or Ubuntu, gcc and libopenmpi-dev).\n${(stderr || message).trim()}`,
      { cause },
    );
  }
}

/** Returns when this process has the lock, the file is there, or the lock seems abandoned. */
async function waitForTurn(lock: string, path: string): Promise<void> {
  for (let waited = 0; waited < PATIENCE_MILLISECONDS; waited += LOOK_MILLISECONDS) {
    try {
      return await mkdir(lock);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const held = statSync(lock, { throwIfNoEntry: false });
    if (held && Date.now() - held.mtimeMs > PATIENCE_MILLISECONDS) return;
    await setTimeout(LOOK_MILLISECONDS);
    if (existsSync(path)) return;
  }
}

/** The lock only saves work. It is the rename that keeps a half-written file from being loaded. */
async function fillCache(compiler: Compiler, path: string): Promise<void> {
  const [lock, draft] = [`${path}.lock`, `${path}.${randomUUID()}`];
  await mkdir(dirname(path), { recursive: true });
  await waitForTurn(lock, path);
  try {
    if (existsSync(path)) return;
    await compile(compiler, draft);
    await rename(draft, path);
  } finally {
    for (const each of [draft, lock]) await rm(each, { recursive: true, force: true });
  }
}

/** The path of the binding for the present compiler, which is run if the cache does not have it. */
export async function compiledBinding(): Promise<string> {
  const compiler = findCompiler();
  const path = await cachedPath(compiler);
  try {
    if (!existsSync(path)) await fillCache(compiler, path);
    return path;
  } catch (cause) {
    if (isMeshwrightError(cause)) throw cause;
    throw new FileError(
      `Cannot keep the MPI binding in ${dirname(path)}: ${(cause as Error).message}. Set MESHWRIGHT_CACHE to a folder that you can write to.`,
      { cause },
    );
  }
}
