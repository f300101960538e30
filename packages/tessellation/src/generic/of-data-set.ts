import { type Shape, shapeInfo } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { type Bounds, DataError, UnsupportedError } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
import type { Element } from '../elements/element.js';
import { parseBasis } from '../elements/mfem-basis.js';
import { ElementMesh, geometryOf, type Polynomials } from '../mesh/element-mesh.js';
import { GenericCell } from './generic-cell.js';
import { GenericMesh } from './generic-mesh.js';

class ElementCell extends GenericCell {
  readonly shape: Shape;
  readonly cornerIds: readonly number[];

  constructor(
    private readonly mesh: ElementMesh,
    readonly id: number,
  ) {
    super();
    const shape = mesh.shapeOf(id);
    if (shape === undefined)
      throw new UnsupportedError(
        `A ${shapeInfo(mesh.cells.shapes[id])!.name} is no generic cell. Use tetrahedralize first.`,
      );
    this.shape = shape;
    this.cornerIds = mesh.cornerIds(id);
  }

  private attribute(name?: string): Polynomials {
    const { attributes } = this.mesh;
    const found =
      name === undefined ? attributes[0] : attributes.find(({ field }) => field?.name === name);
    if (found) return found;
    const names = attributes.flatMap(({ field }) => field?.name ?? []);
    throw new DataError(
      `There is no attribute ${JSON.stringify(name)}. ${suggestNames(name!, names)}`,
    );
  }

  private element(name?: string): Element {
    return this.attribute(name).numbering.elements[this.id]!;
  }

  order(attribute?: string): number {
    return Math.max(...this.element(attribute).orders);
  }

  position(at: readonly number[]): number[] {
    const [x, y = 0, z = 0] = this.mesh.valueAt(this.attribute(), this.id, at);
    return [x, y, z];
  }

  interpolate(attribute: string, at: readonly number[]): number[] {
    return this.mesh.valueAt(this.attribute(attribute), this.id, at);
  }

  override nodes(attribute?: string): number[][] {
    return this.element(attribute).nodes.map((node) => node.slice(0, this.dimension));
  }

  /** Those of the control points, which hold all of the cell. */
  override bounds(): Bounds {
    return this.mesh.boundsOf(this.id);
  }
}

/**
 * A data set's cells as generic cells. Its attributes are the point fields of floats, and the
 * finite-element fields whose basis is known.
 *
 * @example
 * const cell = toGenericMesh(run.partitions[0]).cell(3);
 * cell.interpolate('density', cell.parametricCenter());
 */
export function toGenericMesh(data: DataSet): GenericMesh {
  const fields = data.fields.filter(
    (field) =>
      field.association !== 'basis' || field === geometryOf(data) || parseBasis(field.basis),
  );
  const mesh = new ElementMesh(data.with({ fields }));
  return new GenericMesh({
    cellCount: data.cellCount,
    cell: (id) => new ElementCell(mesh, id),
    attributes: mesh.attributes.slice(1).map(({ field, width, isContinuous }) => ({
      name: field!.name,
      components: width,
      continuous: isContinuous,
    })),
  });
}
