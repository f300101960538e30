// The pipeline as the user edits it.
import { computed, signal } from '@preact/signals';
import type { DeviceName, Recipe, Step } from '../protocol.js';

export interface EditedStep extends Step {
  readonly id: number;
  readonly isOn: boolean;
}

let lastId = 0;
const edited = (step: Step): EditedStep => ({ ...step, id: ++lastId, isOn: true });

export const steps = signal<readonly EditedStep[]>([]);
export const device = signal<DeviceName>('threads');

export const activeSteps = computed(() => steps.value.filter(({ isOn }) => isOn));
export const recipe = computed((): Recipe => ({
  steps: activeSteps.value.map(({ filter, options }) => ({ filter, options })),
  device: device.value,
}));

export function setSteps(all: readonly Step[]): void {
  steps.value = all.map(edited);
}

export function insertSteps(index: number, added: readonly Step[]): void {
  steps.value = steps.value.toSpliced(index, 0, ...added.map(edited));
}

export function changeStep(
  id: number,
  change: Partial<Pick<EditedStep, 'options' | 'isOn'>>,
): void {
  steps.value = steps.value.map((step) => (step.id === id ? { ...step, ...change } : step));
}

export function removeStep(id: number): void {
  steps.value = steps.value.filter((step) => step.id !== id);
}

export function moveStepUp(id: number): void {
  const at = steps.value.findIndex((step) => step.id === id);
  if (at > 0) steps.value = steps.value.toSpliced(at - 1, 2, steps.value[at], steps.value[at - 1]);
}
