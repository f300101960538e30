import { decodeWhole, seamsOf } from '@meshwright/io/internal';
import { blaming } from '../../model/blame.js';
import type { Members } from '../../model/members.js';
import { WHOLE_ATTRIBUTE } from '../vocabulary.js';
import type { XmlElement } from './markup.js';
import type { XmlFile } from './xml-file.js';

/**
 * What Meshwright said at `elements` of the mesh that it wrote there, if it said anything. Each
 * element holds or names one of `parts`, and together they would otherwise be `usual`.
 */
export function asStored(
  xml: XmlFile,
  elements: readonly XmlElement[],
  parts: readonly Members[],
  usual: Members,
): Members {
  if (!elements.some(({ attributes }) => attributes.has(WHOLE_ATTRIBUTE))) return usual;
  const stored = elements.map(({ attributes, start }) =>
    blaming(xml, start, () => decodeWhole(attributes.get(WHOLE_ATTRIBUTE))),
  );
  const seams = seamsOf(stored[0], usual.seams);
  const members = parts.flatMap((part, n) => {
    const { id, block = -1 - n } = stored[n];
    return part.members.map((member) => ({ ...member, id, block: seams === 'join' ? 0 : block }));
  });
  const hasLevels = stored.some(({ nestings }) => nestings);
  return { hasLevels, seams, time: stored[0].time, cycle: stored[0].cycle, members };
}
