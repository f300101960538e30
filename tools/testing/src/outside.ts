import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import type { TestContext } from 'vitest';

/** Skips the test and says why, or fails it where MESHWRIGHT_NO_SKIPS is set. */
export function missing(context: TestContext, what: string): never {
  if (process.env.MESHWRIGHT_NO_SKIPS) throw new Error(`This test needs ${what}.`);
  process.stderr.write(`Skipped "${context.task.name}": it needs ${what}.\n`);
  return context.skip(`needs ${what}`);
}

/** The folder of reference files that other programs wrote. */
export function needCorpus(context: TestContext): string {
  const folder = process.env.MESHWRIGHT_CORPUS;
  if (folder && existsSync(folder)) return resolve(folder);
  return missing(context, 'the corpus (set MESHWRIGHT_CORPUS to its folder)');
}

const interpreters = new Map<string, string | undefined>();

/** A Python interpreter that can import `module`, such as `vtkmodules` or `h5py`. */
export function needPython(context: TestContext, module: string): string {
  if (!interpreters.has(module)) {
    const candidates = [process.env.MESHWRIGHT_PYTHON, '/usr/bin/python3', 'python3'];
    const imports = (python?: string): boolean =>
      python !== undefined && spawnSync(python, ['-c', `import ${module}`]).status === 0;
    interpreters.set(module, candidates.find(imports));
  }
  return interpreters.get(module) ?? missing(context, `Python with the module ${module}`);
}

/** Runs a Python script and parses the JSON that it prints. */
export function runPython(python: string, script: string, ...args: string[]): unknown {
  const options = { encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  return JSON.parse(execFileSync(python, [script, ...args], options));
}

/** The path of a Chromium executable. */
export function needChromium(context: TestContext): string {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, 'chromium'), join(folder, 'chromium-browser')]);
  const found = [process.env.MESHWRIGHT_CHROMIUM, ...onPath].find((at) => at && existsSync(at));
  return found ?? missing(context, 'Chromium (on PATH, or set MESHWRIGHT_CHROMIUM)');
}
