import { signal } from '@preact/signals';
import type { Coloring } from '../protocol.js';
import { DEFAULT_LOOK, type Look } from '../scene/look.js';

/** What the user chose to colour by, if anything. The frame says what that came to. */
export const coloring = signal<Coloring>();
export const look = signal(DEFAULT_LOOK);

export function changeLook(change: Partial<Look>): void {
  look.value = { ...look.value, ...change };
}

/** A range that was typed for one field does not go on to the next. */
export function colorBy(choice: Coloring): void {
  coloring.value = choice;
  if (typeof look.value.range === 'object') changeLook({ range: 'file' });
}
