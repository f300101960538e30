// Keeps what is shown up to date with the file, the pipeline and the colouring.
import type { ColorOptions } from '@meshwright/three';
import type { Drawable } from '@meshwright/three/drawable';
import { computed, effect, signal, untracked } from '@preact/signals';
import type { Capabilities, Frame, Outcome, Summary } from '../protocol.js';
import { coloredField, type Scale, scaleOf } from '../scene/scale.js';
import { attempt } from './activity.js';
import { coloring, look } from './appearance.js';
import { ask } from './engine.js';
import { file, type OpenFile } from './file.js';
import { Newest } from './newest.js';
import { activeSteps, recipe, steps } from './steps.js';

/** A frame, and what it was made from. */
export interface Result extends Frame {
  readonly drawable: Drawable;
  readonly file: OpenFile;
  /** The id of the step behind each outcome, and behind the failure. */
  readonly stepIds: readonly number[];
}

export const capabilities = signal<Capabilities>();
export const result = signal<Result>();
/** Whether the user stopped the work, so that the result lags behind the pipeline. */
export const isStopped = signal(false);

export const scale = computed(
  (): Scale | undefined => result.value && scaleOf(result.value, look.value),
);

export const colorOptions = computed((): ColorOptions => {
  const field = result.value && coloredField(result.value);
  return (
    scale.value?.options ?? (field ? { colorBy: field.name, association: field.association } : {})
  );
});

/** The name of the field that gives the colours. */
export const shownField = computed(() => colorOptions.value.colorBy);

const needsEdges = computed(() => look.value.style !== 'surface');
const updates = new Newest(250);

async function compute(): Promise<void> {
  const [opened, earlier] = [file.value!, result.value];
  const stepIds = activeSteps.value.map(({ id }) => id);
  const frame = await ask('frame', {
    ...recipe.value,
    coloring: coloring.value,
    edges: needsEdges.value,
    drawableId: earlier?.drawableId,
  });
  if (file.value !== opened) return;
  result.value = { ...frame, drawable: frame.drawable ?? earlier!.drawable, file: opened, stepIds };
}

export function update(): void {
  isStopped.value = false;
  updates.request(() => attempt('Cannot draw the result', compute));
}

export function stop(): void {
  updates.clear();
  isStopped.value = file.value !== undefined;
  void attempt('Cannot stop', () => ask('stop'));
}

effect(() => {
  const [opened] = [file.value, recipe.value, coloring.value, needsEdges.value];
  if (opened) untracked(update);
});

export function outcomeOf(id: number): Outcome | undefined {
  return result.value?.outcomes[result.value.stepIds.indexOf(id)];
}

export function failureOf(id: number): string | undefined {
  const { stepIds, outcomes, failure } = result.value ?? {};
  return stepIds?.[outcomes!.length] === id ? failure : undefined;
}

/** The data that goes into the step at `index`, as far as that is known. */
export function inputAt(index: number): Summary {
  const before = steps.value.slice(0, index).flatMap(({ id }) => outcomeOf(id)?.summary ?? []);
  // An empty mesh would give sliders nothing to span.
  return before.findLast(({ points }) => points > 0) ?? file.value!.contents.summary;
}
