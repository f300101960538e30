import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isBusy } from '../../state/activity.js';
import { result, scale } from '../../state/result.js';
import { mountStage, reading, stage } from '../../state/view.js';
import { KEY_HELP, pressKey } from './keys.js';
import { Legend } from './legend.js';
import { ProblemNotice } from './problem-notice.js';
import { ReadingCard } from './reading-card.js';
import { TableCard } from './table-card.js';
import { Toolbar } from './toolbar.js';

/** A press that moves further than this, in pixels, is a drag. */
const CLICK_SLACK = 4;

function Scene(): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const pressed = useRef([0, 0]);
  useLayoutEffect(() => mountStage(host.current!), []);
  return (
    <div
      ref={host}
      class="scene"
      role="application"
      aria-label="3-D view"
      aria-describedby="keys"
      tabIndex={0}
      onKeyDown={pressKey}
      onPointerDown={({ clientX, clientY }) => (pressed.current = [clientX, clientY])}
      onClick={({ clientX, clientY, currentTarget }) => {
        const [[x, y], { left, top }] = [pressed.current, currentTarget.getBoundingClientRect()];
        if (Math.hypot(clientX - x, clientY - y) <= CLICK_SLACK)
          reading.value = stage.value?.read(clientX - left, clientY - top);
      }}
    />
  );
}

/** Why there is nothing to see, if so. */
function placeholder(): string | undefined {
  if (!result.value) return isBusy.value ? 'Opening…' : 'Open a file or an example.';
  if (!stage.value)
    return 'This browser offers no WebGL 2. Files can still be filtered and exported.';
  const { whyUndrawn, summary } = result.value;
  if (whyUndrawn) return `This cannot be drawn. ${whyUndrawn}`;
  return summary.points === 0 ? 'The result is empty.' : undefined;
}

export function Viewport(): JSX.Element {
  const table = result.value?.table;
  return (
    <div class="viewport">
      <Scene />
      <p id="keys" class="card keys">
        {KEY_HELP}
      </p>
      <Toolbar />
      <p class="placeholder">{placeholder()}</p>
      {scale.value && <Legend scale={scale.value} />}
      <div class="cards">
        <ProblemNotice />
        {table && <TableCard table={table} />}
        {reading.value && <ReadingCard reading={reading.value} />}
      </div>
    </div>
  );
}
