import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** A Python interpreter that can import `module`. */
export function findPython(module: string): string | undefined {
  return [process.env.MESHWRIGHT_PYTHON, '/usr/bin/python3', 'python3'].find(
    (path) => path && spawnSync(path, ['-c', `import ${module}`]).status === 0,
  );
}

/** The path of one of the benchmark's scripts. */
export function pythonScript(name: string): string {
  return fileURLToPath(new URL(`../python/${name}`, import.meta.url));
}
