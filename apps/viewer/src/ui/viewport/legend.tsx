import type { JSX } from 'preact';
import { bands, type Scale } from '../../scene/scale.js';

export function Legend({ scale: { title, colors, ticks } }: { scale: Scale }): JSX.Element {
  return (
    <figure class="card legend" aria-label="Legend">
      <figcaption>{title}</figcaption>
      <div class="bar" style={{ background: bands(colors) }} />
      <div class="ticks">
        {ticks.map(({ share, text }) => (
          <span
            key={share}
            style={{
              left: `${100 * share}%`,
              translate: `${share % 1 === 0 ? -100 * share : -50}%`,
            }}
          >
            {text}
          </span>
        ))}
      </div>
    </figure>
  );
}
