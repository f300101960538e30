import { allocateTypedArray, type ArrayHandle, castArray } from '@meshwright/arrays';
import { referenceCell, Shape, toExplicitCells } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { type Bounds, type Range, DataError, Float64, UnsupportedError } from '@meshwright/types';
import { evaluate } from '../elements/bernstein.js';
import { times } from '../elements/linear-algebra.js';
import { parseBasis, unknownBasis } from '../elements/mfem-basis.js';
import { mfemNumbering } from '../elements/mfem-numbering.js';
import type { CellList, Numbering } from '../elements/numbering.js';
import { hasElement, isHighOrderShape, vtkElement } from '../elements/vtk.js';

/** The geometry, or a field that varies inside cells. */
export interface Attribute {
  /** The field that it comes from, unless it is the points. */
  readonly field?: Field;
  readonly values: ArrayHandle;
  readonly numbering: Numbering;
  readonly isContinuous: boolean;
}

/** An attribute as polynomials: in each cell, one component's coefficients after another's. */
export interface Polynomials extends Attribute {
  readonly width: number;
  readonly starts: Int32Array;
  /** For each cell and component, two numbers between which all its values lie. */
  readonly ranges: Float64Array;
}

/** The field that holds a data set's curved geometry, if it has one. */
export const geometryOf = (data: DataSet): Field | undefined =>
  data.fields.find(
    ({ name, association }) => association === 'basis' && name === data.metadata.geometryField,
  );

/** Whether a field is interpolated inside cells. Integers at points may be ids, and are not. */
export const varies = ({ association, values }: Field): boolean =>
  association === 'basis' || (association === 'point' && values.type.scalar.isFloat);

function pointNumbering(data: DataSet, cells: CellList): Numbering {
  const { shapes, offsets, connectivity, pointCount } = cells;
  const degrees = data.field('HigherOrderDegrees', 'cell')?.values;
  const isRational = data.field('RationalWeights', 'point') !== undefined;
  const elements = times(shapes.length, (cell) => {
    const shape = shapes[cell] as Shape;
    if (!hasElement(shape)) return undefined;
    if (isRational && shape >= Shape.bezierCurve)
      throw new UnsupportedError('Bézier cells with RationalWeights cannot be evaluated.');
    const given =
      degrees && isHighOrderShape(shape) ? [degrees.get(cell)].flat().map(Number) : undefined;
    return vtkElement(shape, offsets[cell + 1] - offsets[cell], given);
  });
  return { elements, starts: offsets, dofs: connectivity, size: pointCount };
}

function attributesOf(data: DataSet, cells: CellList, atPoints: Numbering): Attribute[] {
  const numberings = new Map<string, Numbering>();
  function attribute(field: Field): Attribute {
    const { name, values } = field;
    if (field.association === 'point')
      return { field, values, numbering: atPoints, isContinuous: true };
    const basis = parseBasis(field.basis);
    if (!basis) throw unknownBasis(field);
    const numbering = numberings.get(basis.name) ?? mfemNumbering(cells, basis);
    numberings.set(basis.name, numbering);
    if (values.length !== numbering.size) {
      throw new DataError(
        `The field ${JSON.stringify(name)} has ${values.length} values, but the basis ${basis.name} has ${numbering.size} on these cells.`,
      );
    }
    return { field, values, numbering, isContinuous: basis.isContinuous };
  }
  const geometry = geometryOf(data);
  if (geometry && geometry.values.type.width > 3)
    throw new DataError(
      `The geometry ${JSON.stringify(geometry.name)} has more than 3 components.`,
    );
  return [
    geometry
      ? attribute(geometry)
      : { values: data.points, numbering: atPoints, isContinuous: true },
    ...data.fields.filter((field) => field !== geometry && varies(field)).map(attribute),
  ];
}

/** A data set on the host, with its geometry and varying fields as polynomials in each cell. */
export class ElementMesh {
  readonly cells: CellList;
  /** The geometry first. */
  readonly attributes: readonly Polynomials[];
  /** Those of all attributes, each times its multinomial. */
  readonly coefficients: Float64Array;
  private readonly reader = { get: (index: number): number => this.coefficients[index] };

  constructor(readonly data: DataSet) {
    const { shapes, offsets, connectivity, pointCount } = toExplicitCells(data.cells);
    this.cells = {
      shapes: shapes.toTypedArray(),
      offsets: offsets.toTypedArray(),
      connectivity: connectivity.toTypedArray(),
      pointCount,
    };
    let size = 0;
    this.attributes = attributesOf(data, this.cells, pointNumbering(data, this.cells)).map(
      (attribute) => {
        const { width } = attribute.values.type;
        const starts = new Int32Array(data.cellCount);
        attribute.numbering.elements.forEach((element, cell) => {
          starts[cell] = size;
          size += width * (element?.scales.length ?? 0);
        });
        return {
          ...attribute,
          width,
          starts,
          ranges: new Float64Array(2 * width * data.cellCount),
        };
      },
    );
    this.coefficients = allocateTypedArray(Float64, size);
    for (const attribute of this.attributes) this.convert(attribute);
  }

  private convert({ values, width, numbering, starts, ranges }: Polynomials): void {
    const numbers = castArray(values, Float64).toTypedArray() as Float64Array;
    const all = this.coefficients;
    numbering.elements.forEach((element, cell) => {
      if (!element) return;
      const { scales } = element;
      for (let c = 0, next = starts[cell]; c < width; c++) {
        const found = element.coefficients(
          numbers,
          width,
          c,
          numbering.dofs,
          numbering.starts[cell],
        );
        let least = Infinity;
        let most = -Infinity;
        for (let n = 0; n < scales.length; n++) {
          least = Math.min(least, found[n]);
          most = Math.max(most, found[n]);
          all[next++] = found[n] * scales[n];
        }
        ranges[2 * (width * cell + c)] = least;
        ranges[2 * (width * cell + c) + 1] = most;
      }
    });
  }

  /** The linear shape that a cell is built on, unless it has no element. */
  shapeOf(cell: number): Shape | undefined {
    return this.attributes[0].numbering.elements[cell]?.shape;
  }

  cornerIds(cell: number): number[] {
    const { offsets, connectivity } = this.cells;
    return referenceCell(this.shapeOf(cell)!)!.corners.map(
      (_, n) => connectivity[offsets[cell] + n],
    );
  }

  /** The components of an attribute at parametric coordinates in a cell. */
  valueAt(
    { numbering, starts, width }: Polynomials,
    cell: number,
    at: readonly number[],
  ): number[] {
    const {
      shape,
      orders: [p, q, r],
      scales,
    } = numbering.elements[cell]!;
    const padded = [at[0] ?? 0, at[1] ?? 0, at[2] ?? 0];
    return times(width, (c) =>
      evaluate(this.reader, starts[cell] + c * scales.length, shape, p, q, r, padded),
    );
  }

  /** Two numbers between which a component of an attribute stays in a cell. */
  rangeOf({ ranges, width }: Polynomials, cell: number, component: number): [number, number] {
    const at = 2 * (width * cell + component);
    return component < width ? [ranges[at], ranges[at + 1]] : [0, 0];
  }

  /** A box round a cell: the least and greatest x, then y, then z. */
  boundsOf(cell: number): Bounds {
    const along = (axis: number): Range => {
      const [min, max] = this.rangeOf(this.attributes[0], cell, axis);
      return { min, max };
    };
    return [along(0), along(1), along(2)];
  }
}
