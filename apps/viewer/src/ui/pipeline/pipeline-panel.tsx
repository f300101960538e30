import { batch } from '@preact/signals';
import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Declaration } from '../../protocol.js';
import { colorBy } from '../../state/appearance.js';
import { file } from '../../state/file.js';
import { capabilities, inputAt, shownField } from '../../state/result.js';
import { activeSteps, appendStep, steps } from '../../state/steps.js';
import { stepsFor } from '../../steps/suggestions.js';
import { FilterDialog } from './filter-dialog.js';
import { StepCard } from './step-card.js';

/** Adds a step that is ready to run, and shows the field that it makes, if any. */
function add(declaration: Declaration): void {
  const {
    name: filter,
    options: { output },
  } = declaration;
  const input = inputAt(steps.value.length);
  // A tessellation that is still running has not yet said that its result is linear.
  const isLinear = activeSteps.value.some((step) => step.filter === 'tessellate');
  const added = stepsFor(
    declaration,
    isLinear ? { ...input, isHighOrder: false } : input,
    shownField.value,
  );
  batch(() => {
    added.forEach(appendStep);
    if (output?.type === 'text' && output.default && filter !== 'surfaceNormals')
      colorBy({ by: 'field', name: output.default });
  });
}

export function PipelinePanel(): JSX.Element | null {
  const [isChoosing, setChoosing] = useState(false);
  const [added, setAdded] = useState(0);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (added > 0) button.current?.scrollIntoView({ block: 'nearest' });
  }, [added]);

  const filters = capabilities.value?.filters;
  if (!file.value || !filters) return null;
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
          declaration={filters.find(({ name }) => name === step.filter)!}
          onRemoved={() => button.current?.focus()}
        />
      ))}
      <button ref={button} class="add" onClick={() => setChoosing(true)}>
        <Plus /> Add step
      </button>
      {isChoosing && (
        <FilterDialog
          filters={filters}
          onClose={() => setChoosing(false)}
          onChoose={(declaration) => {
            setChoosing(false);
            setAdded(added + 1);
            add(declaration);
          }}
        />
      )}
    </section>
  );
}
