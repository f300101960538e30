import { logCategories } from '@meshwright/log';
import { type ColorOptions, DataSetObject } from '@meshwright/three';
import type { Drawable } from '@meshwright/three/drawable';
import {
  AmbientLight,
  Box3,
  DirectionalLight,
  Group,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { type Box, drawAxes, drawTriad } from './axes.js';
import { OrbitCamera, type Standpoint } from './camera.js';
import type { Look } from './look.js';
import { paletteOf } from './palette.js';
import { type Reading, readingAt } from './reading.js';
import { applyStyle } from './style.js';

/** All that is on the stage. */
export interface Picture {
  readonly drawable: Drawable;
  readonly colors: ColorOptions;
  readonly look: Look;
  readonly box?: Box;
}

/** How many pixels a click may miss a line or a point by. */
const REACH = 5;

/** Draws a picture on three canvases: the axes, then the data, then the triad and the marker. */
export class Stage {
  readonly view: OrbitCamera;
  readonly canvases: readonly HTMLCanvasElement[];
  readonly #renderer = new WebGLRenderer({ antialias: true, alpha: true });
  readonly #scene = new Scene();
  /** Brings the data to unit size at the origin, whatever its units. */
  readonly #world = new Group();
  readonly #size = new Vector2(1, 1);
  #picture?: Picture;
  #object?: DataSetObject;
  #marker?: Vector3;
  #isDue = false;

  /** Throws if the browser has no WebGL. */
  constructor(private readonly host: HTMLElement) {
    const [under, over] = [document.createElement('canvas'), document.createElement('canvas')];
    this.canvases = [under, this.#renderer.domElement, over];
    host.append(...this.canvases);
    this.view = new OrbitCamera(host, () => this.redraw());

    const [key, fill] = [new DirectionalLight('white', 1.7), new DirectionalLight('white', 0.5)];
    key.position.set(0.45, 0.7, 1);
    fill.position.set(-1, -0.3, 0.5);
    this.view.camera.add(key, key.target, fill, fill.target);
    this.#scene.add(this.#world, this.view.camera, new AmbientLight('white', 1.2));

    new ResizeObserver(() => this.#resize()).observe(host);
    this.#renderer.domElement.addEventListener('webglcontextrestored', () => this.redraw());
    void document.fonts.ready.then(() => this.redraw());
  }

  show(picture: Picture): void {
    const { drawable, colors, look } = (this.#picture = picture);
    if (this.#object?.drawable === drawable) {
      this.#object.setColors(colors);
    } else {
      const earlier = this.#object?.removeFromParent();
      this.#world.add((this.#object = new DataSetObject(drawable, colors)));
      // Only once its successor is drawn, or three.js would compile their shaders again.
      requestAnimationFrame(() => setTimeout(() => earlier?.dispose()));
    }
    applyStyle(this.#object, look.style, paletteOf(this.host));
    this.redraw();
  }

  /** Fits the box into the view. By default a flat one is seen face on. */
  resetView(from?: Standpoint): void {
    const bounds = this.#picture?.box?.bounds;
    if (!bounds) return this.view.fit(new Vector3(1, 1, 1), from ?? 'oblique');
    const box = new Box3().setFromArray([
      ...bounds.map(({ min }) => min),
      ...bounds.map(({ max }) => max),
    ]);
    const size = box.getSize(new Vector3());
    const scale = 1 / (size.length() || 1);
    this.#world.scale.setScalar(scale);
    box.getCenter(this.#world.position).multiplyScalar(-scale);
    this.#world.updateMatrixWorld();
    size.multiplyScalar(scale);
    this.view.fit(
      size,
      from ?? (['z', 'y', 'x'] as const).find((axis) => size[axis] < 1e-6) ?? 'oblique',
    );
  }

  /** The values at a place in the view, given in pixels from its top left. */
  read(x: number, y: number): Reading | undefined {
    if (!this.#object) return undefined;
    const raycaster = new Raycaster();
    const { Line, Points } = raycaster.params;
    Line.threshold = Points.threshold = REACH * this.view.pixelSize(this.#size.y);
    raycaster.setFromCamera(
      new Vector2((2 * x) / this.#size.x - 1, 1 - (2 * y) / this.#size.y),
      this.view.camera,
    );
    this.#world.updateMatrixWorld();
    const hit = raycaster.intersectObject(this.#object).at(0);
    return hit && readingAt(this.#object, hit);
  }

  mark(position: readonly number[] | undefined): void {
    this.#marker = position && new Vector3(...position);
    this.redraw();
  }

  redraw(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => this.#isDue && this.draw());
  }

  /** Draws at once. The canvases can be copied until the page is next painted. */
  draw(): void {
    this.#isDue = false;
    logCategories.rendering.scope('draw', () =>
      this.#renderer.render(this.#scene, this.view.camera),
    );
    const [under, over] = [this.#pen(0), this.#pen(2)];
    const [{ camera }, palette] = [this.view, paletteOf(this.host)];
    const { box, look } = this.#picture ?? {};
    if (box && look?.hasAxes) {
      const eye = this.#world.worldToLocal(camera.position.clone());
      drawAxes(under, box, { eye, toScreen: (point) => this.#toScreen(point) }, palette);
      const turned = [0, 1, 2].map((axis) =>
        new Vector3().setComponent(axis, 1).transformDirection(camera.matrixWorldInverse),
      );
      drawTriad(over, new Vector2(48, this.#size.y - 48), turned, box.names);
    }
    const marked = this.#marker && this.#toScreen(this.#marker);
    if (marked) {
      Object.assign(over, { fillStyle: 'white', strokeStyle: 'black', lineWidth: 2 }).beginPath();
      over.arc(marked.x, marked.y, 5, 0, 2 * Math.PI);
      over.fill();
      over.stroke();
    }
  }

  #toScreen(point: Vector3): Vector2 | undefined {
    const { x, y, z } = this.#world.localToWorld(point.clone()).project(this.view.camera);
    return Math.abs(z) > 1 ? undefined : new Vector2((1 + x) / 2, (1 - y) / 2).multiply(this.#size);
  }

  /** A cleared 2-D canvas that is drawn on in CSS pixels. */
  #pen(layer: number): CanvasRenderingContext2D {
    const { width, height } = this.#renderer.domElement;
    const pen = Object.assign(this.canvases[layer], { width, height }).getContext('2d')!;
    pen.scale(width / this.#size.x, height / this.#size.y);
    return pen;
  }

  #resize(): void {
    const { clientWidth: width, clientHeight: height } = this.host;
    if (width === 0 || height === 0) return;
    this.#size.set(width, height);
    this.#renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.view.setAspect(width / height);
    this.draw();
  }
}
