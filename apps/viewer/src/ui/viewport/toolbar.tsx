import { Axis3d, Camera, Scan } from 'lucide-preact';
import type { JSX } from 'preact';
import { changeLook, look } from '../../state/appearance.js';
import { result } from '../../state/result.js';
import { saveScreenshot, stage } from '../../state/view.js';
import { IconButton, Segmented } from '../controls/buttons.js';

export function Toolbar(): JSX.Element | null {
  const [on, axes] = [stage.value, result.value?.summary.axes];
  if (!on || !axes) return null;
  const { style, hasAxes } = look.value;
  return (
    <div class="toolbar">
      <div class="card">
        <Segmented
          label="Style"
          value={style}
          choices={[
            ['surface', 'Surface'],
            ['edges', 'Edges'],
            ['wireframe', 'Wireframe'],
          ]}
          onChange={(style) => changeLook({ style })}
        />
      </div>
      <div class="card">
        <IconButton icon={Scan} label="Reset the view" onClick={() => on.resetView()} />
        {(['x', 'y', 'z'] as const).map((axis, n) => (
          <button
            key={axis}
            class="icon"
            title={`Look along ${axes[n]}`}
            aria-label={`Look along ${axes[n]}`}
            onClick={() => on.resetView(axis)}
          >
            {axes[n][0].toUpperCase()}
          </button>
        ))}
        <IconButton
          icon={Axis3d}
          label="Axes"
          pressed={hasAxes}
          onClick={() => changeLook({ hasAxes: !hasAxes })}
        />
        <IconButton icon={Camera} label="Save a screenshot" onClick={saveScreenshot} />
      </div>
    </div>
  );
}
