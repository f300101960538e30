import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount, formatWithin } from '../../numbers.js';
import type { Distribution } from '../../protocol.js';
import type { Scale } from '../../scene/scale.js';

/** The result's values in bins, each in the colour that it has in the view. */
export function Histogram({
  distribution,
  scale,
}: {
  distribution: Distribution;
  scale: Scale;
}): JSX.Element {
  const { counts, counted, fullRange } = distribution;
  const [hovered, setHovered] = useState<number>();
  const valueAt = (bins: number): number =>
    fullRange.min + ((fullRange.max - fullRange.min) * bins) / counts.length;
  const textAt = (bins: number): string => formatWithin(valueAt(bins), fullRange);
  const colorOf = (value: number): string => {
    const {
      range: { min, max },
      colors,
    } = scale;
    const share = min === max ? 0.5 : (value - min) / (max - min);
    return colors[Math.round(Math.max(0, Math.min(share, 1)) * (colors.length - 1))];
  };
  const [most, total] = [Math.max(1, ...counts), counts.reduce((a, b) => a + b, 0)];
  const noun = counted.slice(0, -1);
  const caption =
    hovered === undefined || hovered >= counts.length
      ? `Histogram of ${formatCount(total, noun)}`
      : `${formatCount(counts[hovered], noun)} from ${textAt(hovered)} to ${textAt(hovered + 1)}`;
  return (
    <figure class="histogram">
      <figcaption class="label">{caption}</figcaption>
      <div
        class="bars"
        role="img"
        aria-label={`Histogram of ${scale.title}`}
        onPointerLeave={() => setHovered(undefined)}
      >
        {counts.map((count, bin) => (
          <div key={bin} data-count={count} onPointerEnter={() => setHovered(bin)}>
            {count > 0 && (
              <div
                style={{
                  height: `${(100 * count) / most}%`,
                  background: colorOf(valueAt(bin + 0.5)),
                }}
              />
            )}
          </div>
        ))}
      </div>
      <div class="ends hint">
        <span>{textAt(0)}</span>
        <span>{textAt(counts.length)}</span>
      </div>
    </figure>
  );
}
