import { reading, stage } from '../../state/view.js';

export const KEY_HELP =
  'Arrows orbit, or pan with Shift · + and − zoom · R resets\nX, Y and Z look along an axis · Enter reads the values in the middle';

const ARROWS: Record<string, [right: number, down: number]> = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, -1],
  arrowdown: [0, 1],
};
const [RADIANS_A_PRESS, PIXELS_A_PRESS, ZOOM_A_PRESS] = [Math.PI / 24, 24, 1.15];

/** Does what a key means in the view. */
export function pressKey(event: KeyboardEvent): void {
  const [on, key] = [stage.value, event.key.toLowerCase()];
  if (!on || event.ctrlKey || event.metaKey || event.altKey) return;
  const { clientWidth, clientHeight } = event.currentTarget as HTMLElement;
  if (key in ARROWS) {
    const [right, down] = ARROWS[key];
    if (event.shiftKey) on.view.pan(PIXELS_A_PRESS * right, PIXELS_A_PRESS * down);
    else on.view.orbit(RADIANS_A_PRESS * right, RADIANS_A_PRESS * down);
  } else if (key === '+' || key === '=') on.view.zoom(ZOOM_A_PRESS);
  else if (key === '-') on.view.zoom(1 / ZOOM_A_PRESS);
  else if (key === 'r') on.resetView();
  else if (key === 'x' || key === 'y' || key === 'z') on.resetView(key);
  else if (key === 'enter') reading.value = on.read(clientWidth / 2, clientHeight / 2);
  else if (key === 'escape') reading.value = undefined;
  else return;
  event.preventDefault();
}
