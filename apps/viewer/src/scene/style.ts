import type { DataSetObject } from '@meshwright/three';
import type { LineSegments, Mesh } from 'three';
import type { Look } from './look.js';
import type { Palette } from './palette.js';

/** A colour that stands out in both themes. */
const PLAIN = '#8fa9c7';

/** Lends the surface's colours to its edges, which is possible where they share their vertices. */
function colorEdges(object: DataSetObject): boolean {
  return object.children.every((part) => {
    const surface = part.getObjectByName('surface') as Mesh | undefined;
    const edges = part.getObjectByName('edges') as LineSegments | undefined;
    if (!surface || !edges) return true;
    const { index, attributes } = surface.geometry;
    return index && attributes.uv && edges.geometry.setAttribute('uv', attributes.uv);
  });
}

/** Shows a coloured object as a surface, with its edges, or as those alone. */
export function applyStyle(object: DataSetObject, style: Look['style'], palette: Palette): void {
  const { surface, edges, lines, points } = object.materials;
  const isWireframe = style === 'wireframe';
  surface.visible = !isWireframe;
  surface.specular.set(0x303030);
  surface.shininess = 60;
  points.size = 5;
  if (!surface.map && !surface.vertexColors) {
    surface.color.set(PLAIN);
    for (const thin of [lines, points]) thin.color.set(palette.ink);
  }

  edges.visible = style !== 'surface';
  edges.map = isWireframe && surface.map && colorEdges(object) ? surface.map : null;
  edges.color.set(edges.map ? 'white' : isWireframe ? palette.ink : 'black');
  Object.assign(edges, { transparent: true, opacity: edges.map ? 1 : 0.45, needsUpdate: true });
}
