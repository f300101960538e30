import { castArray } from '@meshwright/arrays';
import { countShapes, type Shape, shapeInfo } from '@meshwright/cells';
import { type AnyDataSet, type DataSet, type Field, partitionsOf } from '@meshwright/dataset';
import type { OutputFile, WriteOptions } from '@meshwright/io';
import { logger } from '@meshwright/log';
import { DataError, Float64 } from '@meshwright/types';
import { centerOf } from './center.js';
import { type Coloring, coloringOf, type Colors } from './coloring.js';
import { computeNormals, type CornerNormals, normalsField } from './normals.js';
import { decompose, isCurved } from './primitives.js';
import { type Part, sceneBytes } from './scene.js';
import { verticesOf } from './vertices.js';

const log = logger('io-gltf');

function checkShapes(partitions: readonly DataSet[], path: string): void {
  const shapes = [...new Set(partitions.flatMap(({ cells }) => [...countShapes(cells).keys()]))];
  const names = (some: Shape[]): string => some.map((shape) => shapeInfo(shape).name).join(', ');
  const solid = shapes.filter((shape) => shapeInfo(shape).dimension === 3);
  if (solid.length > 0) {
    throw new DataError(
      `${path}: glTF cannot hold 3-D cells (${names(solid)}). Take their surface first, with external-faces.`,
    );
  }
  if (shapes.some(isCurved)) {
    log.warning(
      `${path}: glTF cannot hold curved cells (${names(shapes.filter(isCurved))}), so only their corners are kept.`,
    );
  }
}

function warnOfLosses(
  partitions: readonly DataSet[],
  coloring: Coloring | undefined,
  path: string,
): void {
  const system = partitions.find(
    ({ coordinateSystem }) => coordinateSystem.kind !== 'cartesian',
  )?.coordinateSystem;
  if (system) {
    log.warning(
      `${path}: glTF has no ${system.kind} coordinates, so ${system.axes.join(', ')} are written as they are, in place of x, y, z.`,
    );
  }
  const lost = partitions.flatMap((data, p) =>
    data.fields.filter(
      (field) =>
        data.pointCount > 0 &&
        ![coloring?.fields[p], normalsField(data)].includes(field) &&
        field.role !== 'ghosts',
    ),
  );
  const names = [...new Set(lost.map(({ name }) => JSON.stringify(name)))];
  if (names.length > 0)
    log.warning(
      `${path}: glTF holds one field, as colours, so these are left out: ${names.join(', ')}.`,
    );
}

function partOf(
  data: DataSet,
  center: number[],
  colors: Colors | undefined,
): Omit<Part, 'name'> & { nonFinite: number } {
  const inDoubles = (values: Field['values']): Float64Array =>
    castArray(values, Float64).toTypedArray() as Float64Array;
  const positions = inDoubles(data.points);
  const given = normalsField(data);
  const { byDimension, nonFinite } = decompose(data, positions);
  const primitives = byDimension.flatMap((each, dimension) => {
    if (each.cells.length === 0) return [];
    let normals: CornerNormals | undefined = given && {
      ids: each.corners,
      vectors: inDoubles(given.values),
    };
    if (dimension === 2) normals ??= computeNormals(each.corners, positions);
    const isColored = colors?.association === 'point' || data.cellCount > 0;
    return {
      dimension,
      ...verticesOf(each, {
        positions,
        center,
        normals,
        colors: isColored ? colors : undefined,
      }),
    };
  });
  return { center, primitives, nonFinite };
}

/**
 * The one binary glTF file for surfaces, lines and points, with normals and one field as colours.
 * Each partition becomes a node.
 *
 * @example
 * await fileStore().write(glbFiles(surface, 'surface.glb', { colorBy: 'pressure' }));
 */
export function glbFiles(
  data: AnyDataSet,
  path: string,
  options: WriteOptions = {},
): Iterable<OutputFile> {
  const partitions = partitionsOf(data);
  checkShapes(partitions, path);
  const coloring = coloringOf(partitions, options, path);
  warnOfLosses(partitions, coloring, path);

  function* content(): Iterable<Uint8Array> {
    const center = centerOf(data);
    const parts = partitions.map((partition, p) => {
      options.signal?.throwIfAborted();
      const { name = 'mesh', domainId = p } = partition.metadata;
      return {
        name: partitions.length > 1 ? `${name} ${domainId}` : name,
        ...partOf(partition, center, coloring?.colors[p]),
      };
    });
    const nonFinite = parts.reduce((sum, part) => sum + part.nonFinite, 0);
    if (nonFinite > 0)
      log.warning(`${path}: glTF holds only finite positions, so ${nonFinite} cells are left out.`);
    yield* sceneBytes(parts, coloring?.legend, path);
  }
  return [{ path, content: content() }];
}
