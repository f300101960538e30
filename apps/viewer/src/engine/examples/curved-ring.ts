import { type DataSet, pointField, Shape, unstructuredMesh } from 'meshwright';

/** The cells along the ring, and round its tube. */
const [ALONG, ROUND] = [12, 4];

/** A biquadratic quad's nodes on a lattice of half cells: corners, middles of edges, centre. */
const NODES = ['00', '20', '22', '02', '10', '21', '12', '01', '11'].map((at) =>
  [...at].map(Number),
);

/** A wavy ring of a few biquadratic quads, with the point field `height`. */
export function curvedRing(): DataSet {
  const [columns, rows] = [2 * ALONG, 2 * ROUND];
  const points = Array.from({ length: columns * rows }, (_, id) => {
    const u = (2 * Math.PI * Math.floor(id / rows)) / columns;
    const v = (2 * Math.PI * id) / rows;
    const radius = 1 + 0.3 * Math.cos(v);
    return [radius * Math.cos(u), radius * Math.sin(u), 0.3 * Math.sin(v) + 0.2 * Math.sin(3 * u)];
  });
  const cells = Array.from({ length: ALONG * ROUND }, (_, id) => {
    const [column, row] = [2 * Math.floor(id / ROUND), 2 * (id % ROUND)];
    return NODES.map(([i, j]) => ((column + i) % columns) * rows + ((row + j) % rows));
  });
  return unstructuredMesh({
    points: points.flat(),
    shape: Shape.biquadraticQuad,
    connectivity: cells.flat(),
    fields: [
      pointField(
        'height',
        points.map(([, , z]) => z),
      ),
    ],
  });
}
