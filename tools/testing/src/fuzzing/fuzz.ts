import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { mutate, randomFor } from './mutate.js';
import { Watchdog } from './watchdog.js';

const HANG_MILLISECONDS = 60_000;
const LARGE_BYTES = 256 * 2 ** 20;

/** What to fuzz. */
export interface FuzzOptions {
  /** Small files that `read` accepts, by name. */
  readonly seeds: Readonly<Record<string, Uint8Array | string>>;
  /** Reads a damaged copy of the seed called `name`. It may throw Meshwright's errors only. */
  readonly read: (bytes: Uint8Array, name: string) => unknown;
  /** How many copies to try, unless MESHWRIGHT_FUZZ_SECONDS gives a time. Default: 1000. */
  readonly cases?: number;
}

/** An input that was met with something other than a result or a typed error. */
export interface Finding {
  /** MESHWRIGHT_FUZZ_CASE with this number runs it alone. */
  readonly index: number;
  readonly problem: string;
  /** Where the input was saved. */
  readonly file: string;
}

/** What a run did. Findings that fail in the same place are listed once. */
export interface FuzzReport {
  readonly cases: number;
  readonly refused: number;
  readonly seconds: number;
  readonly findings: readonly Finding[];
}

function bytesHeld(): number {
  const { heapUsed, external, arrayBuffers } = process.memoryUsage();
  return heapUsed + Math.max(external, arrayBuffers);
}

function problemWith(error: unknown): string | undefined {
  const { kind, code, cause, stack } = Object(error) as Record<string, unknown>;
  if (kind !== 'meshwright-error') return String(stack ?? error);
  // A size should have been checked against the file before memory was asked for.
  const askedTooMuch = code === 'limit' && /alloc|array length|buffer length/i.test(String(cause));
  return askedTooMuch ? `A large allocation was tried: ${String(stack)}` : undefined;
}

async function attempt(read: () => unknown): Promise<{ refused: boolean; problem?: string }> {
  const before = bytesHeld();
  let [refused, problem] = [false, undefined as string | undefined];
  try {
    await read();
  } catch (error) {
    [refused, problem] = [true, problemWith(error)];
  }
  const grown = bytesHeld() - before;
  if (grown > LARGE_BYTES) problem ??= `A large allocation was made: ${grown} bytes.`;
  return { refused, problem };
}

/**
 * Gives `read` randomly damaged copies of the seeds, and reports untyped errors and large
 * allocations. A hang ends the process, with the number of its case. MESHWRIGHT_SEED picks the cases.
 *
 * @example
 * const { findings } = await fuzz({ seeds: { 'a.json': text }, read: (bytes) => parse(bytes) });
 * expect(findings).toEqual([]);
 */
export async function fuzz({ seeds, read, cases = 1000 }: FuzzOptions): Promise<FuzzReport> {
  const {
    MESHWRIGHT_SEED,
    MESHWRIGHT_FUZZ_SECONDS: limit,
    MESHWRIGHT_FUZZ_CASE: only,
  } = process.env;
  const files = Object.entries(seeds).map(([name, content]) => ({
    name,
    bytes: new Uint8Array(typeof content === 'string' ? Buffer.from(content) : content),
  }));
  // A seed that is refused as it stands would test nothing. This also loads what `read` needs.
  for (const { name, bytes } of files) await read(bytes.slice(), name);

  const [start, watchdog] = [performance.now(), new Watchdog(HANG_MILLISECONDS)];
  const seconds = (): number => (performance.now() - start) / 1000;
  const counts = { cases: 0, refused: 0 };
  const isDone = (): boolean =>
    only ? counts.cases > 0 : limit ? seconds() >= Number(limit) : counts.cases >= cases;
  const findings = new Map<string, Finding>();
  let folder: string | undefined;
  try {
    for (let index = Number(only ?? 0); !isDone(); index++) {
      const random = randomFor(Number(MESHWRIGHT_SEED ?? 1), index);
      const { name, bytes } = files[index % files.length];
      const input = mutate(bytes, files[random(files.length)].bytes, random);
      watchdog.begin(index);
      const { refused, problem } = await attempt(() => read(input.slice(), name));
      counts.cases++;
      if (refused) counts.refused++;
      const place = problem && (/\n\s+at .*:\d+/.exec(problem)?.[0] ?? name);
      if (!place || findings.has(place)) continue;
      folder ??= mkdtempSync(join(tmpdir(), 'meshwright-fuzz-'));
      const file = join(folder, `${index}-${basename(name)}`);
      writeFileSync(file, input);
      findings.set(place, { index, problem, file });
    }
  } finally {
    await watchdog.stop();
  }
  const report = { ...counts, seconds: seconds(), findings: [...findings.values()] };
  if (limit) process.stderr.write(`${JSON.stringify(report, null, 2)}\n`);
  return report;
}
