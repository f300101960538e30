import type { Declaration } from '../protocol.js';

const GROUPS: Record<string, string> = {
  Cut: 'contour slice clip isoVolume',
  Extract: 'threshold extractRegion externalFaces extractEdges extractStructured removeGhostCells',
  Flow: 'streamlines advectParticles ftle',
  Geometry:
    'tessellate triangulate tetrahedralize cleanGrid append transform warpByVector warpByScalar toCartesian tube surfaceNormals',
  Fields:
    'cellAverage pointAverage gradient magnitude dotProduct crossProduct elevation generateIds cellMeasures connectedComponents fieldToColors',
  Sample: 'probe probeLine probeGrid',
  Measure: 'histogram statistics integrate',
};

/** A name in camel case, as words: `isoVolume` gives `Iso volume`. */
export function titleOf(name: string): string {
  if (name === 'ftle') return 'FTLE';
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

/** The filters by purpose. One that is not listed above is offered all the same. */
export function grouped(filters: readonly Declaration[]): [title: string, Declaration[]][] {
  const groups = new Map(
    [...Object.keys(GROUPS), 'Other'].map((title) => [title, [] as Declaration[]]),
  );
  for (const filter of filters) {
    const title = Object.keys(GROUPS).find((each) => GROUPS[each].split(' ').includes(filter.name));
    groups.get(title ?? 'Other')!.push(filter);
  }
  return [...groups].filter(([, members]) => members.length > 0);
}

/** The filters that match a search: by name first, and then by description. */
export function matching(filters: readonly Declaration[], search: string): Declaration[] {
  const squeezed = (text: string): string => text.toLowerCase().replace(/[\s-]/g, '');
  const wanted = squeezed(search);
  const found = [
    ...filters.filter(({ name }) => squeezed(name).startsWith(wanted)),
    ...filters.filter(({ name }) => squeezed(name).includes(wanted)),
    ...filters.filter(({ description }) => squeezed(description).includes(wanted)),
  ];
  return [...new Set(found)];
}
