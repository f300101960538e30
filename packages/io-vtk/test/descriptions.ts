import { fileURLToPath } from 'node:url';
import { cellAt, Shape } from '@meshwright/cells';
import { runPython } from '@meshwright/testing';

// A description is a data set as plain values, in one form whether VTK or Meshwright holds it.

export const script = (name) => fileURLToPath(new URL(`vtk/${name}`, import.meta.url));

/** Integers too large for a double stay text, so that they compare exactly. */
const comparable = (text) => (/^-?\d{16,}$/.test(text) ? text : Number(text));

/** What VTK reads from each of `paths`. `complaints` holds its warnings and errors. */
export function describeWithVtk(python, paths) {
  const descriptions = runPython(python, script('describe.py'), ...paths);
  for (const description of descriptions) {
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
  const fields = data.fields.map(({ association, name, values, role, componentNames, units }) => [
    `${association} ${name}`,
    { components: values.type.width, values: numbersOf(values), role, componentNames, units },
  ]);
  return {
    points: numbersOf(data.points),
    cells: Array.from({ length: data.cellCount }, (_, cell) => describeCell(data.cells, cell)),
    fields: Object.fromEntries(fields),
    complaints: '',
  };
}
