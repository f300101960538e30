import { colormapNames } from '@meshwright/colormaps';
import type { JSX } from 'preact';
import { formatWithin } from '../../numbers.js';
import type { Coloring, Frame } from '../../protocol.js';
import { bands, coloredField, cssColors, type Scale } from '../../scene/scale.js';
import { changeLook, colorBy, look } from '../../state/appearance.js';
import { result, scale } from '../../state/result.js';
import { Segmented } from '../controls/buttons.js';
import { NumbersInput } from '../controls/numbers.js';
import { Select } from '../controls/select.js';
import { Histogram } from './histogram.js';

const keyOf = (coloring: Coloring): string =>
  coloring.by === 'field' ? `${coloring.association} ${coloring.name}` : coloring.by;

function ColorChoice({ frame }: { frame: Frame }): JSX.Element {
  const {
    coloring,
    summary: { fields },
  } = frame;
  const offered: [Coloring, string][] = [
    ...fields.map(({ name, label, association }): [Coloring, string] => {
      const isAmbiguous = fields.filter((other) => other.label === label).length > 1;
      return [
        { by: 'field', name, association },
        isAmbiguous ? `${label} (${association}s)` : label,
      ];
    }),
    [{ by: 'domain' }, 'Domain'],
    [{ by: 'solid' }, 'One colour'],
  ];
  const components = coloredField(frame)?.componentNames ?? [];
  return (
    <>
      <Select
        label="Colour by"
        value={keyOf(coloring)}
        choices={offered.map(([each, text]) => [keyOf(each), text])}
        onChange={(key) => colorBy(offered.find(([each]) => keyOf(each) === key)![0])}
      />
      {coloring.by === 'field' && components.length > 1 && (
        <Select
          label="Component"
          value={String(coloring.component ?? '')}
          choices={[
            ['', coloredField(frame)?.holdsColors ? 'Own colours' : 'Magnitude'],
            ...components.map((name, c): [string, string] => [String(c), name]),
          ]}
          onChange={(c) => colorBy({ ...coloring, component: c === '' ? undefined : Number(c) })}
        />
      )}
    </>
  );
}

const SWATCHES = colormapNames.map((name) => ({ name, background: bands(cssColors(name, 48)) }));

function Colormaps(): JSX.Element {
  return (
    <div class="swatches" role="radiogroup" aria-label="Colour map">
      {SWATCHES.map(({ name, background }) => (
        <input
          key={name}
          type="radio"
          name="colormap"
          title={name}
          aria-label={name}
          style={{ background }}
          checked={name === look.value.colormap}
          onChange={() => changeLook({ colormap: name })}
        />
      ))}
    </div>
  );
}

function RangeChoice({ range }: Pick<Scale, 'range'>): JSX.Element {
  const chosen = look.value.range;
  const shown = (end: 'min' | 'max'): number =>
    typeof chosen === 'object' ? range[end] : Number(formatWithin(range[end], range, 4));
  return (
    <div class="stack">
      <span class="label">Range</span>
      <Segmented
        label="Colour range"
        value={typeof chosen === 'object' ? 'fixed' : chosen}
        choices={[
          ['file', 'Whole file'],
          ['result', 'Result'],
          ['fixed', 'Fixed'],
        ]}
        onChange={(mode) =>
          changeLook({ range: mode === 'fixed' ? { min: shown('min'), max: shown('max') } : mode })
        }
      />
      <div class="line even">
        {(['min', 'max'] as const).map((end) => (
          <NumbersInput
            key={end}
            label={`Colour range ${end}`}
            values={[shown(end)]}
            count={1}
            onChange={([value]) =>
              changeLook({ range: { min: shown('min'), max: shown('max'), [end]: value } })
            }
          />
        ))}
      </div>
    </div>
  );
}

export function ColorPanel(): JSX.Element | null {
  if (!result.value) return null;
  const { distribution } = result.value;
  return (
    <section aria-label="Colour">
      <h2>Colour</h2>
      <ColorChoice frame={result.value} />
      {distribution && scale.value && (
        <>
          <Colormaps />
          <Histogram distribution={distribution} scale={scale.value} />

          <RangeChoice range={scale.value.range} />
        </>
      )}
    </section>
  );
}
