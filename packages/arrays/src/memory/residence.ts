import type { ArrayHandle } from '../array-handle.js';
import type { Storage } from '../storage.js';
import type { Memory } from './memory.js';

function sourcesOf(storage: Storage): readonly ArrayHandle[] {
  switch (storage.kind) {
    case 'product':
      return storage.axes;
    case 'permutation':
      return [storage.source, storage.indices];
    case 'concatenation':
      return storage.parts;
    case 'composite':
      return storage.components.map(({ source }) => source);
    case 'decorator':
      return storage.sources;
    default:
      return 'source' in storage ? [storage.source] : [];
  }
}

/** Every memory that `array` reads, through any number of other arrays. */
export function memoriesOf({ storage }: ArrayHandle): Memory[] {
  const own = storage.kind === 'stored' ? storage.strands.map(({ memory }) => memory) : [];
  return [...new Set([...own, ...[...new Set(sourcesOf(storage))].flatMap(memoriesOf)])];
}
