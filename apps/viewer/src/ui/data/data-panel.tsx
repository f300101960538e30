import type { JSX } from 'preact';
import { nameOf } from '../../files/entries.js';
import { formatCount, formatNumber } from '../../numbers.js';
import { chooseEntry, choosePart, entries, file, timeSteps } from '../../state/file.js';
import { Select } from '../controls/select.js';
import { TimeControl } from './time-control.js';

const named = (names: readonly string[]): [string, string][] => names.map((name) => [name, name]);

export function DataPanel(): JSX.Element | null {
  if (!file.value) return null;
  const { source, selection, contents, scene } = file.value;
  const { meshes, topologies, times, cycle, summary } = contents;
  const time = times.at(timeSteps.value.index) ?? contents.time;
  const facts = [
    summary.domains > 1 && formatCount(summary.domains, 'domain'),
    formatCount(summary.cells, 'cell'),
    formatCount(summary.points, 'point'),
  ];
  const state = [
    cycle !== undefined && `cycle ${cycle}`,
    time !== undefined && `time ${formatNumber(time)}`,
  ];
  return (
    <section aria-label="Data">
      <h2>Data {source.kind === 'example' && <span class="badge">Example</span>}</h2>
      <div>
        <p class="file-name">{nameOf(source.path)}</p>
        <p class="hint">{facts.filter(Boolean).join(' · ')}</p>
        <p class="hint">{state.filter(Boolean).join(' · ')}</p>
      </div>
      {entries.value.length > 1 && (
        <Select
          label="File"
          value={source.path}
          choices={named(entries.value)}
          onChange={chooseEntry}
        />
      )}
      {meshes.length > 1 && (
        <Select
          label="Mesh"
          value={selection.mesh ?? meshes[0]}
          choices={named(meshes)}
          onChange={(mesh) => choosePart({ mesh, topology: undefined })}
        />
      )}
      {topologies.length > 1 && (
        <Select
          label="Topology"
          value={selection.topology ?? contents.topology}
          choices={named(topologies)}
          onChange={(topology) => choosePart({ topology })}
        />
      )}
      {timeSteps.value.count > 1 && <TimeControl key={scene} />}
    </section>
  );
}
