// The same filters run on threads or on the GPU. Only the `device` option differs.
import { threadsDevice } from '@meshwright/device-threads';
import { webgpuDevice } from '@meshwright/device-webgpu';
import { contour, elevation, integrate } from '@meshwright/filters';
import { gyroid } from '@meshwright/sources';
import { type DataSetObject, toThree } from '@meshwright/three';
import { DirectionalLight, HemisphereLight, PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

const canvas = document.querySelector('canvas')!;
const slider = document.querySelector('input')!;
const choice = document.querySelector('select')!;
const output = document.querySelector('output')!;

const renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
const camera = new PerspectiveCamera(35, canvas.width / canvas.height);
camera.position.set(17.5, 10.5, 14);
const scene = new Scene().add(camera.add(new DirectionalLight(0xffffff, 1.5).translateZ(20)));
scene.add(new HemisphereLight(0xffffff, 0x606060, 1.5));
const orbit = new OrbitControls(camera, canvas);
orbit.target.setScalar(Math.PI);
orbit.addEventListener('change', () => renderer.render(scene, camera));
orbit.update();

const threads = threadsDevice();
let gpu: ReturnType<typeof webgpuDevice> | undefined;
const grid = await gyroid({ dimensions: 64, periods: 1, device: threads });
let shown: DataSetObject | undefined;

async function show(level: number, name: string): Promise<void> {
  const device = name === 'webgpu' ? await (gpu ??= webgpuDevice()) : threads;
  const surface = await contour(grid, { field: 'gyroid', values: level, normals: true, device });
  const raised = await elevation(surface, { to: [0, 2 * Math.PI, 0], device });
  const { values: area } = (await integrate(surface, { device })).requireField('measure');
  const object = await toThree(raised, {
    colorBy: 'elevation',
    colorRange: { min: -0.2, max: 1 },
    device,
  });

  shown?.removeFromParent().dispose();
  renderer.render(scene.add((shown = object)), camera);
  output.value = `Level ${level} on ${device.name}: ${surface.cellCount} triangles, with an area of ${Number(area.get(0)).toFixed(2)}.`;
}

// One contour at a time. Of the requests that come in meanwhile, only the last is taken up.
let [work, requests] = [Promise.resolve(), 0];
function update(): void {
  const request = ++requests;
  work = work
    .then(() => (request === requests ? show(slider.valueAsNumber, choice.value) : undefined))
    .catch((error: Error) => void (output.value = error.message));
}
document.addEventListener('input', update);
update();
