// The result as a file, and as the code that would write it.
import { computed } from '@preact/signals';
import { nameOf, stemOf } from '../files/entries.js';
import { save } from '../files/local-files.js';
import type { Source } from '../protocol.js';
import { type Job, kebabCase } from '../steps/code.js';
import { attempt } from './activity.js';
import { ask } from './engine.js';
import { file } from './file.js';
import { colorOptions, result } from './result.js';
import { recipe } from './steps.js';

export interface Format {
  readonly extension: string;
  readonly name: string;
}

/** The formats that can hold the result, the likeliest first. */
export const formats = computed((): Format[] => {
  if (result.value?.table) return [{ extension: '.csv', name: 'Table' }];
  return [
    ...(result.value?.summary.hasSolids ? [] : [{ extension: '.vtp', name: 'VTK poly data' }]),
    { extension: '.vtu', name: 'VTK unstructured grid' },
    { extension: '.vtk', name: 'Legacy VTK' },
    { extension: '.root', name: 'Blueprint, in HDF5' },
    { extension: '.glb', name: 'glTF surface, in colour' },
    { extension: '.csv', name: 'Table of points' },
  ];
});

/** It differs from the input's, so that the command does not write over what it reads. */
export const outputStem = computed(() => {
  const last = recipe.value.steps.at(-1)?.filter ?? 'copy';
  return `${stemOf(nameOf(file.value?.source.path ?? 'mesh'))}-${kebabCase(last)}`;
});

function writingFor(extension: string): Omit<Job['sink'], 'path'> {
  if (extension !== '.glb') return {};
  const { colorBy, component, colormap, colorRange } = colorOptions.value;
  if (colorBy === undefined) return { colormap: 'none' };
  // glTF is coloured by a vector's length, for which a component's range would be wrong.
  return { colorBy, colormap, colorRange: component === undefined ? colorRange : undefined };
}

/** `meshwright view` serves a local file from the folder `data` beside the page. */
function inputOf(source: Source): string {
  if (source.kind !== 'url') return source.path;
  const isServed =
    location.hostname === '127.0.0.1' && source.url.startsWith(`${location.origin}/data/`);
  return isServed ? source.path : source.url;
}

export function jobFor(extension: string): Job {
  const { source, selection } = file.value!;
  return {
    ...recipe.value,
    source: { path: inputOf(source), ...selection },
    sink: { path: outputStem.value + extension, ...writingFor(extension) },
  };
}

export function saveResult(extension: string): Promise<void> {
  const job = jobFor(extension);
  return attempt(`Cannot write ${job.sink.path}`, async () => save(await ask('export', job)));
}

export function saveExample(path: string): Promise<void> {
  return attempt(`Cannot write ${path}`, async () => save(await ask('exampleFiles', path)));
}
