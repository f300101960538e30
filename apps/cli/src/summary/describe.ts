import { rounded, table } from '../terminal/text.js';
import type { FieldSummary, Summary } from './summarize.js';

function interval(min: number, max: number): string {
  return `${rounded(min)} to ${rounded(max)}`;
}

function fieldRow(field: FieldSummary): string[] {
  const { name, association, basis, components, type, range, units = '' } = field;
  return [
    name,
    basis ? `${association} ${basis}` : association,
    components === 1 ? type : `${type} x ${components}`,
    range ? `${interval(...range)} ${units}` : 'no finite values',
  ];
}

/** A summary as lines for people. */
export function describeSummary(summary: Summary): string[] {
  const { bounds, axes, topology, topologies, time, times, fields } = summary;
  const others = topologies.length > 1 ? topologies.filter((name) => name !== topology) : [];
  const shapes = Object.entries(summary.cellTypes).map(([name, count]) => `${count} ${name}`);
  const facts = Object.entries({
    topology,
    'other topologies': others.length > 0 ? others.join(', ') : undefined,
    cycle: summary.cycle,
    time: time === undefined ? undefined : rounded(time),
    steps: times && `${times.length} (times ${interval(times[0], times[times.length - 1])})`,
    domains: summary.domains,
    points: summary.points,
    cells: shapes.length > 0 ? `${summary.cells} (${shapes.join(', ')})` : 0,
    bounds: bounds
      ? axes.map((axis, n) => `${axis} ${interval(bounds[2 * n], bounds[2 * n + 1])}`).join(', ')
      : undefined,
  }).flatMap(([label, value]) => (value === undefined ? [] : [[label, String(value)]]));

  if (fields.length === 0) return table([...facts, ['fields', 'none']]);
  const heading = ['field', 'association', 'type', 'range'];
  return [...table(facts), '', ...table([heading, ...fields.map(fieldRow)])];
}
