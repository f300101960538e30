// A curved cell becomes as many triangles as a tolerance calls for, and the page measures the error.
import { cellAt, Shape } from '@meshwright/cells';
import { type DataSet, unstructuredMesh } from '@meshwright/dataset';
import { elevation, tessellate } from '@meshwright/filters';
import { type DataSetObject, toThree } from '@meshwright/three';
import { HemisphereLight, PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

const height = (x: number, y: number): number => x * x * y * y;

// The nodes are the four corners, the middles of the four sides, and the centre.
const [xs, ys] = [
  [-1, 1, 1, -1, 0, 1, 0, -1, 0],
  [-1, -1, 1, 1, -1, 0, 1, 0, 0],
];
const cell = unstructuredMesh({
  points: xs.flatMap((x, node) => [x, ys[node], height(x, ys[node])]),
  shape: Shape.biquadraticQuad,
  connectivity: [...xs.keys()],
});

/** How far the centre of any triangle lies above or below the true surface. */
function errorOf({ cells, cellCount, points }: DataSet): number {
  let error = 0;
  for (let triangle = 0; triangle < cellCount; triangle++) {
    const [a, b, c] = cellAt(cells, triangle).pointIds.map((id) => points.get(id).map(Number));
    const [x, y, z] = [0, 1, 2].map((axis) => (a[axis] + b[axis] + c[axis]) / 3);
    error = Math.max(error, Math.abs(z - height(x, y)));
  }
  return error;
}

const [canvas, slider] = [document.querySelector('canvas')!, document.querySelector('input')!];
const renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
const scene = new Scene().add(new HemisphereLight(0xffffff, 0xffffff, 3));
const camera = new PerspectiveCamera(30, canvas.width / canvas.height);
camera.up.set(0, 0, 1);
camera.position.set(1.3, -3.4, 4);
const orbit = new OrbitControls(camera, canvas);
orbit.target.set(0, 0, 0.3);
orbit.addEventListener('change', () => renderer.render(scene, camera));
orbit.update();

let shown: DataSetObject | undefined;
async function update(): Promise<void> {
  const digits = slider.valueAsNumber;
  const tolerance = 10 ** -digits;
  const mesh = await elevation(await tessellate(cell, { tolerance, maxDepth: 20 }), {});
  const object = await toThree(mesh, {
    colorBy: 'elevation',
    colorRange: { min: -0.7, max: 1 },
    edges: true,
  });
  if (digits !== slider.valueAsNumber) return;

  shown?.removeFromParent().dispose();
  renderer.render(scene.add((shown = object)), camera);
  // The tolerance is a share of the diagonal of the cell's box, which is 3.
  const [allowed, found] = [3 * tolerance, errorOf(mesh)].map((each) => each.toPrecision(2));
  document.querySelector('output')!.value =
    `An error of ${allowed} is allowed: ${mesh.cellCount} triangles, whose centres are off by ${found} at most.`;
}
slider.addEventListener('input', () => void update());
await update();
