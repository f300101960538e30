import { FONT, type Palette, paletteOf } from './palette.js';
import type { Scale } from './scale.js';
import type { Stage } from './stage.js';

const [BAR_WIDTH, MARGIN] = [220, 24];

/** Draws the legend with its bottom right corner at the pen's origin. */
function drawLegend(
  pen: OffscreenCanvasRenderingContext2D,
  { title, colors, ticks }: Scale,
  palette: Palette,
): void {
  pen.translate(-BAR_WIDTH, -46);
  pen.fillStyle = palette.stage;
  pen.beginPath();
  pen.roundRect(-12, -12, BAR_WIDTH + 24, 68, 10);
  pen.fill();
  Object.assign(pen, { font: `600 12px ${FONT}`, fillStyle: palette.ink, textBaseline: 'top' });
  pen.fillText(title, 0, 0, BAR_WIDTH);
  colors.forEach((color, n) => {
    const left = (BAR_WIDTH * n) / colors.length;
    pen.fillStyle = color;
    pen.fillRect(left, 19, BAR_WIDTH - left, 10);
  });
  Object.assign(pen, { font: `11px ${FONT}`, fillStyle: palette.muted });
  for (const { share, text } of ticks) {
    pen.textAlign = share === 0 ? 'left' : share === 1 ? 'right' : 'center';
    pen.fillText(text, BAR_WIDTH * share, 35);
  }
}

/** What the stage shows, with the legend, as a PNG file. */
export function screenshotOf(stage: Stage, scale: Scale | undefined): Promise<Blob> {
  stage.draw();
  const [{ width, height, clientWidth }, palette] = [
    stage.canvases[0],
    paletteOf(stage.canvases[0]),
  ];
  const canvas = new OffscreenCanvas(width, height);
  const pen = canvas.getContext('2d')!;
  pen.fillStyle = palette.stage;
  pen.fillRect(0, 0, width, height);
  for (const layer of stage.canvases) pen.drawImage(layer, 0, 0);
  const ratio = width / clientWidth;
  pen.setTransform(ratio, 0, 0, ratio, width - ratio * MARGIN, height - ratio * MARGIN);
  if (scale) drawLegend(pen, scale, palette);
  return canvas.convertToBlob();
}
