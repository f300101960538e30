// Particles are traced through a velocity field twice: a few for lines, and a grid of them for FTLE.
import { wrapArray } from '@meshwright/arrays';
import { pointField, uniformGrid } from '@meshwright/dataset';
import { ftle, streamlines } from '@meshwright/flow';
import { type DataSetObject, toThree } from '@meshwright/three';
import { AmbientLight, OrthographicCamera, Scene, WebGLRenderer } from 'three';

const { PI, sin, cos } = Math;

// Four eddies by two. Where they meet, the flow has saddles that stretch at a rate of 1.
const grid = uniformGrid({ dimensions: [193, 97], spacing: [PI / 48, PI / 48] });
const velocities = [...grid.points]
  .map((point) => point.map(Number))
  .flatMap(([x, y]) => [sin(x) * cos(y), -cos(x) * sin(y)]);
const flow = grid.withField(pointField('velocity', wrapArray(Float32Array.from(velocities), 2)));

// In each eddy, three seeds at rising distances from its centre.
const seeds = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((eddy) =>
  [0.4, 0.8, 1.2].flatMap((away) => [PI * ((eddy % 4) + 0.5) + away, PI * ((eddy >> 2) + 0.5), 0]),
);
const lines = await streamlines(flow, { field: 'velocity', seeds, step: 0.05, steps: 220 });

const renderer = new WebGLRenderer({ canvas: document.querySelector('canvas')!, antialias: true });
const camera = new OrthographicCamera(0, 4 * PI, 2 * PI, 0, -1, 1);
const scene = new Scene().add(
  new AmbientLight(0xffffff, PI),
  await toThree(lines, { color: 'white' }),
);
const [slider, backward] = document.querySelectorAll('input');
const output = document.querySelector('output')!;
let shown: DataSetObject | undefined;

async function show(duration: number, signal: AbortSignal): Promise<void> {
  const exponents = await ftle(flow, { field: 'velocity', duration, step: 0.1, signal });
  const object = await toThree(exponents, { colorBy: 'FTLE', colormap: 'inferno', signal });
  signal.throwIfAborted();

  shown?.removeFromParent().dispose();
  renderer.render(scene.add((shown = object)), camera);
  const { min, max } = object.legend!.range;
  output.value = `Over a time of ${duration}, the exponent goes from ${min.toFixed(2)} (black) to ${max.toFixed(2)} (yellow).`;
}

// Each request cancels the one before it.
let latest: AbortController | undefined;
function update(): void {
  latest?.abort();
  const { signal } = (latest = new AbortController());
  show(slider.valueAsNumber * (backward.checked ? -1 : 1), signal).catch((error: Error) => {
    if (!signal.aborted) output.value = error.message;
  });
}
document.addEventListener('input', update);
update();
