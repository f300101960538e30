import type { XmlFile } from './xml-file.js';
import type { XmlElement } from './markup.js';

/** Times are often printed with six digits, so one that is this near counts as the one asked for. */
const SAME_TIME = 1e-5;

/** The time of an entry in a `.pvd` file. One that has none belongs to every step. */
export function timeOfEntry(xml: XmlFile, entry: XmlElement): number | undefined {
  return xml.numbers(entry, 'timestep', 1)?.[0];
}

/** The time of each step in `xml`: in rising order for a `.pvd`, and otherwise as listed. */
export function timesOf(xml: XmlFile): number[] {
  if (xml.type !== 'Collection') return xml.numbers(xml.body, 'TimeValues') ?? [];
  const times = new Set(xml.body.children.flatMap((entry) => timeOfEntry(xml, entry) ?? []));
  return [...times].sort((a, b) => a - b);
}

/** The index of the step nearest to `time`, with a warning if it is not that time. Default: 0. */
export function chooseStep(xml: XmlFile, times: readonly number[], time?: number): number {
  if (time === undefined || times.length === 0) return 0;
  const [first, last] = [times[0], times[times.length - 1]];
  const target = Math.max(Math.min(first, last), Math.min(time, Math.max(first, last)));
  const distance = (step: number): number => Math.abs(times[step] - target);
  const step = times.reduce((best, _, each) => (distance(each) < distance(best) ? each : best), 0);
  if (Math.abs(times[step] - time) > SAME_TIME * Math.abs(time)) {
    xml.warn(
      `No step has the time ${time}, so the nearest is read: ${times[step]}. The ${times.length} steps run from ${first} to ${last}.`,
    );
  }
  return step;
}
