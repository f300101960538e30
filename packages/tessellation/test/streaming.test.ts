import { expect, test } from 'vitest';
import { determinant, minus } from '../src/elements/linear-algebra.js';
import {
  allCriteria,
  anyCriterion,
  chordError,
  edgeLength,
  evaluated,
  fieldError,
  screenError,
  Tessellator,
} from '../src/index.js';

/** A criterion that is random, but depends only on an edge's ends. */
const random = (seed, chance) => (from, _, to) => {
  let hash = seed;
  for (const x of [...from, ...to]) {
    hash = Math.imul(hash ^ Math.round(x * 2 ** 16), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return (Math.imul(hash, 0x85ebca6b) >>> 0) / 2 ** 32 < chance;
};

const volumeOf = ([a, ...rest]) =>
  determinant(rest.map((corner) => minus([...corner], [...a]))) / 6;

/** A unit cube as five tetrahedra. Nearly all their edges tie in length. */
const CUBE = ['0124', '3217', '5471', '6742', '1247'].map((word) => {
  const corners = [...word].map((digit) => [digit & 1, (digit >> 1) & 1, digit >> 2]);
  return volumeOf(corners) > 0 ? corners : [corners[1], corners[0], corners[2], corners[3]];
});
const EVEN_ORDERS = ['0123', '1032', '2301', '3210', '1203', '2013', '0231'];

test('random criteria leave no crack, invert nothing, keep the volume, and reach all 64 cases', () => {
  const met = new Set();
  for (let seed = 1; seed <= 40; seed++) {
    const pieces = [];
    const tessellator = new Tessellator({
      criterion: random(seed, 0.3 + (seed % 5) / 10),
      parameters: 0,
      maxDepth: 3,
      countCases: true,
      onTetrahedron: (...corners) => pieces.push(corners),
    });
    CUBE.forEach((corners, n) =>
      tessellator.tetrahedron(...[...EVEN_ORDERS[(seed + n) % 7]].map((at) => corners[at])),
    );
    tessellator.cases[3].forEach((count, pattern) => count > 0 && met.add(pattern));

    const volumes = pieces.map(volumeOf);
    expect(Math.min(...volumes)).toBeGreaterThan(0);
    expect(volumes.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
    const open = new Map();
    for (const face of pieces.flatMap((corners) =>
      corners.map((_, n) => corners.toSpliced(n, 1)),
    )) {
      const key = face.map(String).sort().join(' ');
      if (!open.delete(key)) open.set(key, face);
    }
    const isOnSide = ([a, b, c]) => a.some((x, n) => x % 1 === 0 && x === b[n] && x === c[n]);
    expect([...open.values()].filter((face) => !isOnSide(face))).toEqual([]);
  }
  expect(met.size).toBe(64);
});

test('a triangle is cut as the same face of a tetrahedron is', () => {
  const corners = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  for (let seed = 1; seed <= 20; seed++) {
    const [alone, ofSolid] = [[], []];
    const name = (face) => face.map(String).sort().join(' ');
    const tessellator = new Tessellator({
      criterion: random(seed, 0.7),
      parameters: 0,
      maxDepth: 3,
      onTriangle: (...face) => alone.push(name(face)),
      onTetrahedron: (...piece) => {
        const face = piece.filter(([x, y, z]) => x + y + z === 1);
        if (face.length === 3) ofSolid.push(name(face));
      },
    });
    tessellator.triangle(...corners.toReversed());
    tessellator.tetrahedron([0, 0, 0], ...corners);
    expect(alone.sort()).toEqual(ofSolid.sort());
  }
});

/** The number of chords for a unit arc of one radian, which carries the square of its angle. */
function chords(criterion, maxDepth) {
  let count = 0;
  const onArc = (vertex) =>
    vertex.set([Math.cos(vertex[3]), Math.sin(vertex[3]), 0, vertex[3], vertex[3] ** 2]);
  const tessellator = new Tessellator({
    criterion: evaluated(onArc, criterion),
    fields: 1,
    maxDepth,
    onSegment: () => count++,
  });
  tessellator.segment([1, 0, 0, 0, 0], [Math.cos(1), Math.sin(1), 0, 1, 1]);
  return [count, tessellator.unfinished];
}

test('each criterion stops where its error is met', () => {
  // A chord over the angle h is 1 - cos(h/2) from the arc, and h²/4 from the square.
  const sagitta = 1.01 * (1 - Math.cos(1 / 16));
  const [eight, sixteen] = [chordError(sagitta), fieldError(1.01 / 4 / 16 ** 2)];
  const matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 2];
  expect(chords(eight)).toEqual([8, 0]);
  expect(chords(sixteen)).toEqual([16, 0]);
  expect(chords(edgeLength(0.25))).toEqual([4, 0]);
  expect(chords(screenError({ matrix, viewport: [400, 400], pixels: 100 * sagitta }))).toEqual([
    8, 0,
  ]);
  expect(chords(screenError({ matrix: matrix.with(15, -2), viewport: [400, 400] }))).toEqual([
    1, 0,
  ]);
  expect(chords(anyCriterion(eight, sixteen))).toEqual([16, 0]);
  expect(chords(allCriteria(eight, sixteen))).toEqual([8, 0]);
  expect(chords(sixteen, 2)).toEqual([4, 4]);
});

test('vertices have the sizes given for their dimension', () => {
  const seen = [];
  const tessellator = new Tessellator({
    criterion: edgeLength(0.6),
    parameters: [0, 8, 2, 3],
    fields: 18,
    onVertex: (a) => seen.push([...a]),
    onSegment: (_, b) => seen.push([...b]),
  });
  const filled = (length, x) => [x, 0, 0, ...new Array(length - 3).fill(x)];
  tessellator.vertex(filled(21, 7));
  tessellator.segment(filled(29, 0), filled(29, 1));
  expect(seen).toEqual([filled(21, 7), filled(29, 0.5), filled(29, 1)]);
  expect(() => tessellator.vertex([0, 0, 0])).toThrow('18 field values');
  expect(() => new Tessellator({ criterion: edgeLength(1), parameters: 9 })).toThrow('from 0 to 8');
});
