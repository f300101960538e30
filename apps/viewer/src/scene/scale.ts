// What the colours mean.
import { colormapTable } from '@meshwright/colormaps';
import type { ColorOptions } from '@meshwright/three';
import type { Drawable } from '@meshwright/three/drawable';
import type { ColormapName, Range } from 'meshwright';
import { formatNumber, formatWithin, ticksIn } from '../numbers.js';
import type { FieldSummary, Frame } from '../protocol.js';
import type { Look } from './look.js';

export interface Scale {
  readonly title: string;
  readonly colormap: ColormapName;
  readonly range: Range;
  /** Each at a share of the way along the colour bar. */
  readonly ticks: readonly { share: number; text: string }[];
  /** The colours of the bar, in CSS and from left to right. */
  readonly colors: readonly string[];
  readonly options: ColorOptions;
}

const MOST_SWATCHES = 12;

export function cssColors(colormap: ColormapName, count: number): string[] {
  const table = colormapTable(colormap, count);
  return Array.from(
    { length: count },
    (_, n) => `rgb(${table.subarray(4 * n, 4 * n + 3).join(' ')})`,
  );
}

/** A CSS gradient in which each colour has a band of its own. */
export function bands(colors: readonly string[]): string {
  const edge = (n: number): string => `${((100 * n) / colors.length).toFixed(2)}%`;
  return `linear-gradient(to right, ${colors.map((color, n) => `${color} ${edge(n)} ${edge(n + 1)}`).join()})`;
}

export function coloredField({ coloring, summary }: Frame): FieldSummary | undefined {
  if (coloring.by !== 'field') return undefined;
  return summary.fields.find(
    ({ name, association }) => name === coloring.name && association === coloring.association,
  );
}

function domainScale({ parts }: Drawable): Scale {
  const ids = parts.map(({ domainId, partition }) => domainId ?? partition).sort((a, b) => a - b);
  const [first, last] = [ids.at(0) ?? 0, ids.at(-1) ?? 0];
  const [colormap, count] = ['turbo' as const, last - first + 1];
  // Each id has the colour in the middle of a band of its own.
  const range = { min: first - 0.5, max: last + 0.5 };
  const isFew = count <= MOST_SWATCHES;
  const marked = isFew ? ids : ticksIn({ min: first, max: last }, 6);
  return {
    ...{ title: 'Domain', colormap, range },
    ticks: marked.map((id) => ({ share: (id - range.min) / count, text: formatNumber(id) })),
    colors: isFew
      ? cssColors(colormap, 2 * count + 1).filter((_, n) => n % 2)
      : cssColors(colormap, 128),
    options: { colorByDomain: true, colormap, colorRange: range },
  };
}

/** The scale of a frame's colours, unless it has only one, or a field's own. */
export function scaleOf(frame: Frame & { drawable: Drawable }, look: Look): Scale | undefined {
  const { coloring, distribution } = frame;
  if (coloring.by === 'domain') return domainScale(frame.drawable);
  const field = coloredField(frame);
  if (coloring.by !== 'field' || !field || !distribution) return undefined;

  const { name, association, component } = coloring;
  if (field.holdsColors && component === undefined) return undefined;
  const { colormap, range: chosen } = look;
  const range =
    typeof chosen === 'object' ? chosen : distribution[chosen === 'file' ? 'fullRange' : 'range'];
  const { min, max } = range;
  const part = component === undefined ? 'magnitude' : field.componentNames[component];
  return {
    title: [field.label, field.ranges.length > 1 && `(${part})`, field.units && `[${field.units}]`]
      .filter(Boolean)
      .join(' '),
    ...{ colormap, range },
    ticks: (min === max ? [0.5] : [0, 0.5, 1]).map((share) => ({
      share,
      text: formatWithin(min + share * (max - min), range),
    })),
    colors: cssColors(colormap, 128),
    options: { colorBy: name, association, component, colormap, colorRange: { min, max } },
  };
}
