import { batch } from '@preact/signals';
import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Declaration, Step } from '../../protocol.js';
import { colorBy } from '../../state/appearance.js';
import { file } from '../../state/file.js';
import { capabilities, inputAt, outcomeOf, shownField } from '../../state/result.js';
import { activeSteps, insertSteps, steps } from '../../state/steps.js';
import { fieldMadeBy, stepsFor } from '../../steps/additions.js';
import { FilterDialog } from './filter-dialog.js';
import { StepCard } from './step-card.js';

const declarationOf = ({ filter }: Step): Declaration =>
  capabilities.value!.filters.find(({ name }) => name === filter)!;

/** Adds a step that is ready to run, and shows the field that it makes, if any. Gives its id. */
function add(declaration: Declaration): number {
  const made = fieldMadeBy(declaration);
  // Nothing can follow a table.
  const table = steps.value.findIndex(({ id }) => outcomeOf(id)?.isTable);
  const index = table < 0 ? steps.value.length : table;
  const input = inputAt(index);
  // A tessellation that is still running has not yet said that its result is linear.
  const isLinear = activeSteps.value.some((step) => declarationOf(step).tessellates);
  const added = stepsFor(
    declaration,
    isLinear ? { ...input, isHighOrder: false } : input,
    shownField.value,
  );
  batch(() => {
    insertSteps(index, added);
    if (made) colorBy({ by: 'field', name: made });
  });
  return steps.value[index + added.length - 1].id;
}

export function PipelinePanel(): JSX.Element | null {
  const [isChoosing, setChoosing] = useState(false);
  const [newest, setNewest] = useState<number>();
  const button = useRef<HTMLButtonElement>(null);

  if (!file.value || !capabilities.value) return null;
  const { filters, groups } = capabilities.value;
  return (
    <section aria-label="Pipeline">
      <h2>Pipeline</h2>
      {steps.value.length === 0 && (
        <p class="hint">
          Add a step to cut, contour or measure the data. Each works on the result of the one
          before.
        </p>
      )}
      {steps.value.map((step, index) => (
        <StepCard
          key={step.id}
          step={step}
          index={index}
          isNew={step.id === newest}
          declaration={declarationOf(step)}
          onRemoved={() => button.current?.focus()}
        />
      ))}
      <button ref={button} class="add" onClick={() => setChoosing(true)}>
        <Plus /> Add step
      </button>
      {isChoosing && (
        <FilterDialog
          filters={filters}
          groups={groups}
          onClose={() => setChoosing(false)}
          onChoose={(declaration) => {
            setChoosing(false);
            setNewest(add(declaration));
          }}
        />
      )}
    </section>
  );
}
