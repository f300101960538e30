// Keeps the stage in step with the result and its look.
import { logger } from '@meshwright/log';
import { effect, signal } from '@preact/signals';
import { save } from '../files/local-files.js';
import type { Box } from '../scene/axes.js';
import type { Reading } from '../scene/reading.js';
import { screenshotOf } from '../scene/screenshot.js';
import { Stage } from '../scene/stage.js';
import { attempt } from './activity.js';
import { look } from './appearance.js';
import { outputStem } from './output.js';
import { colorOptions, type Result, result, scale } from './result.js';
import { theme } from './theme.js';

/** There is none in a browser without WebGL. */
export const stage = signal<Stage>();
/** The values where the user last clicked. */
export const reading = signal<Reading>();

/** The box round the file and the result, so that it stands still while a cut moves. */
function boxOf({ file, drawable, summary }: Result): Box | undefined {
  const joined = (axis: 0 | 1 | 2): Box['bounds'][0] => {
    const [own, whole] = [drawable.bounds[axis], file.contents.summary.bounds[axis]];
    return { min: Math.min(own.min, whole.min), max: Math.max(own.max, whole.max) };
  };
  const bounds = [joined(0), joined(1), joined(2)] as const;
  return bounds.every(({ min, max }) => min <= max) ? { bounds, names: summary.axes } : undefined;
}

export function mountStage(host: HTMLElement): void {
  try {
    stage.value = new Stage(host);
  } catch (error) {
    logger('viewer').error((error as Error).message);
  }
}

let shown: Result | undefined;
effect(() => {
  // The stage takes the theme's colours from the page.
  const [on, now] = [stage.value, result.value, theme.value];
  if (!on || !now) return;
  const { drawable } = now;
  const colors = colorOptions.value;
  const isDrawn = drawable.parts.some(({ fields }) =>
    fields.some(({ name }) => name === colors.colorBy),
  );
  on.show({
    drawable,
    colors: isDrawn || colors.colorByDomain ? colors : {},
    look: look.value,
    box: boxOf(now),
  });
  if (now.file.scene !== shown?.file.scene) on.resetView();
  if (drawable !== shown?.drawable) reading.value = undefined;
  shown = now;
});

effect(() => stage.value?.mark(reading.value?.position));

export function saveScreenshot(): Promise<void> {
  return attempt('Cannot take a screenshot', async () => {
    if (stage.value && result.value)
      save({ name: `${outputStem.value}.png`, blob: await screenshotOf(stage.value, scale.value) });
  });
}
