// An element type of a user's own: a quarter of a thick tube, exact in cylindrical coordinates.
import { Shape } from '@meshwright/cells';
import { GenericCell, GenericMesh } from '../src/index.js';

export class Sector extends GenericCell {
  shape = Shape.hexahedron;

  constructor(id) {
    super();
    this.id = id;
    const [from, to] = [4 * id, 4 * ((id + 1) % 4)];
    this.cornerIds = [from, from + 1, to + 1, to, from + 2, from + 3, to + 3, to + 2];
  }

  order() {
    return 2;
  }

  position([r, s, t]) {
    const angle = ((this.id + s) * Math.PI) / 2;
    return [(1 + r) * Math.cos(angle), (1 + r) * Math.sin(angle), t];
  }

  interpolate(name, [r]) {
    return [name === 'square' ? (1 + r) ** 2 : this.id];
  }
}

/** Radii from 1 to 2, and a height of 1. `square` is the square of the radius, and `quarter` jumps. */
export const tube = (attributes = [{ name: 'square' }]) =>
  new GenericMesh({ cellCount: 4, cell: (id) => new Sector(id), attributes });
