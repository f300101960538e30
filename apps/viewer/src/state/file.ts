// The open file, and the ways to open another.
import { batch, computed, signal } from '@preact/signals';
import type { Seams } from 'meshwright';
import { entriesAmong, isIndex, nameOf, seriesOf } from '../files/entries.js';
import type { Example } from '../files/examples.js';
import { seriesAround } from '../files/series.js';
import type { Contents, LocalFile, Selection, Source } from '../protocol.js';
import { DEFAULT_LOOK } from '../scene/look.js';
import { attempt, problem } from './activity.js';
import { coloring, look } from './appearance.js';
import { ask } from './engine.js';
import { Newest } from './newest.js';
import { setSteps } from './steps.js';

export interface OpenFile {
  readonly source: Source;
  readonly selection: Selection;
  readonly contents: Contents;
  /** Stays the same from one time step to the next, and so does the camera. */
  readonly scene: symbol;
}

export const file = signal<OpenFile>();

/** The files that can be opened, among those that the user gave. */
export const entries = computed(() => {
  const source = file.value?.source;
  return source?.kind === 'files' ? entriesAmong(source.files.map(({ path }) => path)) : [];
});

/** The series that the open file is a step of: its own, or else the numbered files beside it. */
const series = computed(() => file.value && seriesAround(file.value, entries.value));

export const timeSteps = computed((): { count: number; index: number } => {
  const { times = [], now } = series.value ?? {};
  return { count: times.length, index: Math.max(0, times.indexOf(now!)) };
});

/** What `meshwright view --seams` asks for. It holds for every file that this page opens. */
const seams = (new URLSearchParams(location.search).get('seams') ?? undefined) as Seams | undefined;

/** Files that could not be opened for want of others, which the next ones given may be. */
let incomplete: readonly LocalFile[] = [];
const stepping = new Newest(1000);

async function load(
  source: Source,
  selection: Selection,
  scene: symbol,
  prepare?: () => void,
): Promise<void> {
  await attempt(`Cannot open ${nameOf(source.path)}`, async () => {
    const contents = await ask('open', { source, selection }).catch((error: Error) => {
      const lacksFiles =
        source.kind === 'files' && error.name === 'FileError' && isIndex(source.path);
      if (lacksFiles) incomplete = source.files;
      throw Object.assign(error, { lacksFiles });
    });
    batch(() => {
      prepare?.();
      file.value = { source, selection, contents, scene };
    });
  });
}

function openAfresh(source: Source, address: string, start?: Example): Promise<void> {
  stepping.clear();
  incomplete = [];
  return load(source, { seams }, Symbol(), () => {
    setSteps(start?.steps ?? []);
    coloring.value = start?.coloring;
    look.value = { ...DEFAULT_LOOK, ...start?.look };
    const query = [address, seams && `seams=${seams}`].filter(Boolean).join('&');
    history.replaceState(null, '', location.pathname + (query && `?${query}`));
    document.title = `${nameOf(source.path)} · Meshwright`;
  });
}

export function openExample(example: Example): Promise<void> {
  return openAfresh({ kind: 'example', path: example.path }, `example=${example.path}`, example);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Opens a URL, which may be relative to the page. */
export async function openUrl(given: string): Promise<void> {
  const url = URL.canParse(given, location.href) ? new URL(given, location.href) : undefined;
  problem.value = undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.pathname.endsWith('/')) {
    problem.value = {
      title: 'Cannot open that URL',
      message: `Expected the http or https address of a file, not ${given}.`,
    };
    return;
  }
  const source = { kind: 'url', url: url.href, path: decoded(nameOf(url.pathname)) } as const;
  await openAfresh(source, `file=${encodeURIComponent(given).replaceAll('%2F', '/')}`);
}

export async function openFiles(given: readonly LocalFile[]): Promise<void> {
  if (given.length === 0) return;
  const complaint = problem.value?.lacksFiles ? problem.value.message : '';
  const completes =
    given.some(({ path }) => complaint.includes(nameOf(path))) &&
    !given.some(({ path }) => isIndex(path));
  const files = completes ? [...incomplete, ...given] : given;
  const [path = files[0].path] = entriesAmong(files.map((each) => each.path));
  problem.value = undefined;
  await openAfresh({ kind: 'files', files, path }, '');
}

/** Opens another of {@link entries}. The pipeline stays if it is a step of the same series. */
export function chooseEntry(path: string): Promise<void> {
  const { source, selection, scene } = file.value!;
  problem.value = undefined;
  return seriesOf(source.path, entries.value).includes(path)
    ? load({ ...source, path }, selection, scene)
    : openAfresh({ ...source, path }, '');
}

/** Reads another mesh or topology of the open file. */
export function choosePart(part: Pick<Selection, 'mesh' | 'topology'>): Promise<void> {
  const { source, selection } = file.value!;
  problem.value = undefined;
  return load(source, { ...selection, ...part }, Symbol());
}

export function chooseTimeStep(index: number): void {
  const [steps, { scene }] = [series.value!, file.value!];
  problem.value = undefined;
  stepping.request(async () => {
    const { source, selection } = await steps.read(steps.times[index]);
    await load(source, selection, scene);
  });
}
