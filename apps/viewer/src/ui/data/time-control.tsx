import { Pause, Play } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isBusy, problem } from '../../state/activity.js';
import { chooseTimeStep, timeSteps } from '../../state/file.js';
import { isStopped } from '../../state/result.js';
import { IconButton } from '../controls/buttons.js';
import { Slider } from '../controls/numbers.js';

const MS_A_STEP = 80;

export function TimeControl(): JSX.Element {
  const { count, index } = timeSteps.value;
  const [isPlaying, setPlaying] = useState(false);
  const [wanted, setWanted] = useState(index);
  const shown = isBusy.value && !isPlaying ? wanted : index;
  const go = (step: number): void => {
    setWanted(step);
    chooseTimeStep(step);
  };

  useEffect(() => setWanted((step) => (isBusy.value ? step : index)), [index, isBusy.value]);
  useEffect(() => {
    if (!isPlaying) return;
    const next = (): void => go((timeSteps.value.index + 1) % count);
    next();
    // No step is skipped: each waits until the one before it is drawn.
    const timer = setInterval(() => {
      if (isBusy.value) return;
      if (problem.value || isStopped.value) setPlaying(false);
      else next();
    }, MS_A_STEP);
    return () => clearInterval(timer);
  }, [isPlaying]);

  return (
    <div class="time">
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play'}
        onClick={() => setPlaying(!isPlaying)}
      />
      <Slider
        label="Time step"
        value={shown + 1}
        span={{ min: 1, max: count, scale: 'integer' }}
        onChange={(step) => go(step - 1)}
      />
      <span class="hint">
        {shown + 1} of {count}
      </span>
    </div>
  );
}
