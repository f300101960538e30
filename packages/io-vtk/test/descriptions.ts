import { fileURLToPath } from 'node:url';
import { cellAt, Shape } from '@meshwright/cells';
import { runPython } from '@meshwright/testing';

// A description is a data set as plain values, in one form whether VTK or Meshwright holds it.

export const script = (name) => fileURLToPath(new URL(`vtk/${name}`, import.meta.url));

/** Integers too large for a double stay text, so that they compare exactly. */
function comparable(text) {
  if (text.startsWith('"')) return JSON.parse(text);
  return /^-?\d{16,}$/.test(text) ? text : Number(text);
}

/** VTK calls the cells of a grid pixels and voxels, and numbers their corners in another order. */
export const GRID_SHAPES = { [Shape.pixel]: Shape.quad, [Shape.voxel]: Shape.hexahedron };

/** A description by VTK, with the cells of a grid as Meshwright gives them. */
export function asGrid(description) {
  const cells = description.cells.map(({ shape, pointIds }) =>
    GRID_SHAPES[shape]
      ? {
          shape: GRID_SHAPES[shape],
          pointIds: pointIds.map((_, i) => pointIds[i ^ ((i >> 1) & 1)]),
        }
      : { shape, pointIds },
  );
  return { ...description, cells };
}

/** What VTK reads from each of `paths`. `complaints` holds its warnings and errors. */
export function describeWithVtk(python, paths) {
  const descriptions = runPython(python, script('describe.py'), ...paths);
  for (const description of descriptions.flatMap((each) => each.blocks ?? each)) {
    delete description.fields['whole MeshwrightTies'];
    description.points = description.points.map(comparable);
    for (const field of Object.values(description.fields)) {
      field.values = field.values.map(comparable);
    }
  }
  return descriptions;
}

function faceStream({ faces }, cell) {
  const slice = (values, offsets, at) => [
    ...values.toTypedArray().subarray(offsets.get(at), offsets.get(at + 1)),
  ];
  const ids = slice(faces.faceIds, faces.cellOffsets, cell);
  const lists = ids.map((face) => slice(faces.connectivity, faces.offsets, face));
  return [lists.length, ...lists.flatMap((list) => [list.length, ...list])];
}

function describeCell(cells, index) {
  const cell = cellAt(cells, index);
  return cell.shape === Shape.polyhedron ? { ...cell, faceStream: faceStream(cells, index) } : cell;
}

const numbersOf = (array) =>
  Array.from(array.toTypedArray(), (n) => (typeof n === 'bigint' ? comparable(String(n)) : n));

/** `data` as {@link describeWithVtk} would give it. */
export function describeData(data) {
  const fields = data.fields.map(({ association, name, values, strings, ...details }) => {
    const { role, componentNames, units, bits } = details;
    const listed = numbersOf(values).map((number) => (strings ? strings[number] : number));
    return [
      `${association} ${name}`,
      {
        components: values.type.width,
        values: listed,
        role,
        componentNames,
        units,
        bits: bits || undefined,
      },
    ];
  });
  return {
    points: numbersOf(data.points),
    cells: Array.from({ length: data.cellCount }, (_, cell) => describeCell(data.cells, cell)),
    fields: Object.fromEntries(fields),
    complaints: '',
  };
}
