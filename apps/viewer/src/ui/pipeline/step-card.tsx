import { ArrowUp, ChevronDown, Eye, EyeOff, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { formatCount, formatSeconds } from '../../numbers.js';
import type { Declaration, Outcome } from '../../protocol.js';
import { failureOf, inputAt, outcomeOf } from '../../state/result.js';
import { changeStep, type EditedStep, moveStepUp, removeStep } from '../../state/steps.js';
import { titleOf } from '../../steps/names.js';
import { IconButton } from '../controls/buttons.js';
import { StepForm } from './step-form.js';

interface StepCardProps {
  readonly step: EditedStep;
  readonly index: number;
  readonly isNew: boolean;
  readonly declaration: Declaration;
  readonly onRemoved: () => void;
}

function describe({ summary: { cells }, isTable, seconds }: Outcome): string {
  return `${isTable ? 'A table' : formatCount(cells, 'cell')} · ${formatSeconds(seconds)}`;
}

export function StepCard({
  step,
  index,
  isNew,
  declaration,
  onRemoved,
}: StepCardProps): JSX.Element {
  const [isOpen, setOpen] = useState(true);
  const card = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isNew) card.current!.scrollIntoView({ block: 'nearest' });
  }, [isNew]);

  const { id, isOn, options } = step;
  const [title, outcome, failure] = [titleOf(declaration), outcomeOf(id), failureOf(id)];
  const moveUp = (): void => {
    moveStepUp(id);
    // An element that is moved loses the focus.
    requestAnimationFrame(() => card.current?.querySelector('button')?.focus());
  };
  const remove = (): void => {
    removeStep(id);
    onRemoved();
  };
  return (
    <div
      ref={card}
      class="step"
      role="group"
      aria-label={title}
      data-state={!isOn ? 'off' : failure ? 'failed' : 'on'}
    >
      <header>
        <button
          class="disclose"
          aria-expanded={isOpen}
          title={declaration.description}
          onClick={() => setOpen(!isOpen)}
        >
          <ChevronDown />
          <span>
            <strong>{title}</strong>
            <small>
              {!isOn ? 'Skipped' : failure ? 'Failed' : outcome ? describe(outcome) : 'Waiting'}
            </small>
          </span>
        </button>
        {index > 0 && <IconButton icon={ArrowUp} label="Move up" onClick={moveUp} />}
        <IconButton
          icon={isOn ? Eye : EyeOff}
          label={isOn ? 'Skip this step' : 'Run this step'}
          onClick={() => changeStep(id, { isOn: !isOn })}
        />
        <IconButton icon={X} label="Remove" onClick={remove} />
      </header>
      {failure && (
        <p class="failure" role="alert">
          {failure}
        </p>
      )}
      {isOpen && (
        <StepForm
          context={{ declaration, options, input: inputAt(index) }}
          onChange={(changed) => changeStep(id, { options: changed })}
        />
      )}
    </div>
  );
}
