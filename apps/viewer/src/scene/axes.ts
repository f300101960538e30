// The far walls of the data's box, with a grid and numbers. They are behind all that is drawn, so
// they go on a 2-D canvas under it, where lines and text are crisp.
import type { Bounds } from 'meshwright';
import { Vector2, Vector3 } from 'three';
import { formatNumber, ticksIn } from '../numbers.js';
import { FONT, type Palette } from './palette.js';

/** How the data's coordinates come to the screen. */
export interface Projection {
  /** Where the camera is. */
  readonly eye: Vector3;
  /** In CSS pixels, or `undefined` for a point behind the camera. */
  readonly toScreen: (point: Vector3) => Vector2 | undefined;
}

export interface Box {
  readonly bounds: Bounds;
  readonly names: readonly string[];
}

const AXES = [0, 1, 2];
const PIXELS_A_TICK = 60;
const AXIS_COLORS = ['#e5484d', '#30a46c', '#3e83f8'];

const othersOf = (axis: number): number[] => [(axis + 1) % 3, (axis + 2) % 3];

/** The point with the coordinate `a` along `axis`, and `b` and `c` along the two that follow it. */
function pointAt(axis: number, a: number, b: number, c: number): Vector3 {
  const [second, third] = othersOf(axis);
  return new Vector3().setComponent(axis, a).setComponent(second, b).setComponent(third, c);
}

/** The edge along `axis` that is seen lowest, or furthest left, and the way out from it. */
function outerEdge(axis: number, bounds: Bounds, { toScreen }: Projection): Edge | undefined {
  const [along, second, third] = [axis, ...othersOf(axis)].map((each) => bounds[each]);
  const edges = [second.min, second.max].flatMap((b) =>
    [third.min, third.max].flatMap((c) => {
      const at = (a: number): Vector2 | undefined => toScreen(pointAt(axis, a, b, c));
      const [from, to] = [at(along.min), at(along.max)];
      return from && to ? { at, run: to.clone().sub(from), middle: from.lerp(to, 0.5) } : [];
    }),
  );
  const run = edges.reduce((sum, edge) => sum.add(edge.run), new Vector2()).normalize();
  const outward = new Vector2(-run.y, run.x);
  if (Math.abs(outward.y) > 0.2 ? outward.y < 0 : outward.x > 0) outward.negate();
  const edge = edges.sort((a, b) => b.middle.dot(outward) - a.middle.dot(outward)).at(0);
  const length = edge?.run.length() ?? 0;
  if (!edge || edges.length < 4 || length < PIXELS_A_TICK) return undefined;
  const ticks = ticksIn(along, Math.min(8, 2 + Math.floor(length / PIXELS_A_TICK)));
  return { ...edge, outward, ticks };
}

interface Edge {
  readonly at: (coordinate: number) => Vector2 | undefined;
  readonly middle: Vector2;
  readonly outward: Vector2;
  readonly ticks: readonly number[];
}

function drawWalls(
  pen: CanvasRenderingContext2D,
  bounds: Bounds,
  edges: readonly (Edge | undefined)[],
  { eye, toScreen }: Projection,
): void {
  const line = (...ends: Vector3[]): void => {
    const [from, to] = ends.map(toScreen);
    if (!from || !to) return;
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x, to.y);
  };
  pen.beginPath();
  for (const axis of AXES) {
    const [{ min, max }, seenFrom] = [bounds[axis], eye.getComponent(axis)];
    const [u, v] = othersOf(axis).map((each) => ({
      ...bounds[each],
      lines: [bounds[each].min, bounds[each].max, ...(edges[each]?.ticks ?? [])],
    }));
    for (const wall of [...(seenFrom > min ? [min] : []), ...(seenFrom < max ? [max] : [])]) {
      for (const b of u.lines) line(pointAt(axis, wall, b, v.min), pointAt(axis, wall, b, v.max));
      for (const c of v.lines) line(pointAt(axis, wall, u.min, c), pointAt(axis, wall, u.max, c));
    }
  }
  pen.stroke();
}

export function drawAxes(
  pen: CanvasRenderingContext2D,
  { bounds, names }: Box,
  projection: Projection,
  palette: Palette,
): void {
  const edges = AXES.map((axis) => outerEdge(axis, bounds, projection));
  Object.assign(pen, {
    strokeStyle: palette.grid,
    lineWidth: 1,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  drawWalls(pen, bounds, edges, projection);

  const taken: { at: Vector2; width: number }[] = [];
  /** Writes beside `from`, unless other text is there. Gives how far out the text reaches. */
  const label = (text: string, from: Vector2, outward: Vector2, gap: number): number => {
    const { width } = pen.measureText(text);
    const half = (Math.abs(outward.x) * width + Math.abs(outward.y) * 11) / 2;
    const at = from.clone().addScaledVector(outward, gap + half);
    const overlaps = taken.some(
      (other) =>
        Math.abs(other.at.y - at.y) < 13 &&
        Math.abs(other.at.x - at.x) < (other.width + width) / 2 + 6,
    );
    if (!overlaps) pen.fillText(text, at.x, at.y);
    if (!overlaps) taken.push({ at, width });
    return gap + 2 * half;
  };
  edges.forEach((edge, axis) => {
    if (!edge) return;
    Object.assign(pen, { font: `11px ${FONT}`, fillStyle: palette.muted });
    const reaches = edge.ticks.map((tick) =>
      label(formatNumber(tick, 12), edge.at(tick)!, edge.outward, 7),
    );
    Object.assign(pen, { font: `600 12px ${FONT}`, fillStyle: palette.ink });
    label(names[axis], edge.middle, edge.outward, Math.max(0, ...reaches) + 8);
  });
}

/** Three arms that show which way the axes point. `turned` has each one's direction in the view. */
export function drawTriad(
  pen: CanvasRenderingContext2D,
  center: Vector2,
  turned: readonly Vector3[],
  names: readonly string[],
): void {
  Object.assign(pen, {
    lineWidth: 2,
    font: `600 10px ${FONT}`,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  for (const axis of AXES.toSorted((a, b) => turned[a].z - turned[b].z)) {
    const [x, y] = [center.x + 26 * turned[axis].x, center.y - 26 * turned[axis].y];
    pen.strokeStyle = pen.fillStyle = AXIS_COLORS[axis];
    pen.stroke(new Path2D(`M${center.x} ${center.y}L${x} ${y}`));
    pen.beginPath();
    pen.arc(x, y, 8, 0, 2 * Math.PI);
    pen.fill();
    pen.fillStyle = 'white';
    pen.fillText(names[axis][0], x, y);
  }
}
