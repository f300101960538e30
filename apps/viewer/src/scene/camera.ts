import { MathUtils, PerspectiveCamera, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

/** Where the camera stands, seen from what it looks at. From above, y is to point up the screen. */
const STANDPOINTS = {
  oblique: new Vector3(0.62, -1, 0.58),
  x: new Vector3(1, 0, 0),
  y: new Vector3(0, -1, 0),
  z: new Vector3(0, -1e-5, 1),
};

export type Standpoint = keyof typeof STANDPOINTS;

/** The share of the view that the scene is to fill. Seen face on, it reaches into the corners. */
const [FILL_OBLIQUE, FILL_FACE_ON] = [0.82, 0.72];

/** A camera that orbits a scene of about unit size at the origin, with z up. */
export class OrbitCamera {
  readonly camera = new PerspectiveCamera(25);
  readonly #controls: OrbitControls;
  #framing: { size: Vector3; from: Standpoint } | undefined;

  constructor(
    surface: HTMLElement,
    private readonly onChange: () => void,
  ) {
    this.camera.up.set(0, 0, 1);
    this.#controls = new OrbitControls(this.camera, surface);
    Object.assign(this.#controls, { zoomToCursor: true, minDistance: 1e-4, maxDistance: 100 });
    this.#controls.addEventListener('start', () => (this.#framing = undefined));
    this.#controls.addEventListener('change', () => this.#changed());
  }

  /** Until the user moves the camera, the scene stays fitted to the view. */
  setAspect(aspect: number): void {
    this.camera.aspect = aspect;
    if (this.#framing) this.fit(this.#framing.size, this.#framing.from);
    else this.#changed();
  }

  /** Stands as near as shows all corners of a box of this size. */
  fit(size: Vector3, from: Standpoint): void {
    const { camera } = this;
    this.#framing = { size, from };
    camera.position.copy(STANDPOINTS[from]).normalize();
    camera.lookAt(0, 0, 0);
    const slope =
      (from === 'oblique' ? FILL_OBLIQUE : FILL_FACE_ON) *
      Math.tan(MathUtils.degToRad(camera.fov / 2));
    const distances = Array.from({ length: 8 }, (_, n) => {
      const corner = new Vector3((n & 1) - 0.5, ((n >> 1) & 1) - 0.5, (n >> 2) - 0.5).multiply(
        size,
      );
      const { x, y, z } = corner.applyQuaternion(camera.quaternion.clone().invert());
      return z + Math.max(Math.abs(x) / camera.aspect, Math.abs(y)) / slope;
    });
    camera.position.multiplyScalar(Math.max(1, ...distances));
    this.#controls.target.set(0, 0, 0);
    this.#controls.update();
    this.#changed();
  }

  /** Angles are in radians. */
  orbit(left: number, up: number): void {
    this.#framing = undefined;
    this.#controls.rotateLeft(left);
    this.#controls.rotateUp(up);
  }

  /** Distances are in pixels. */
  pan(right: number, down: number): void {
    this.#framing = undefined;
    this.#controls.pan(right, down);
  }

  /** A factor above 1 comes nearer. */
  zoom(factor: number): void {
    const { target } = this.#controls;
    this.#framing = undefined;
    this.camera.position.sub(target).divideScalar(factor).add(target);
    this.#controls.update();
  }

  /** The width of a pixel at the target, in a view of this height. */
  pixelSize(height: number): number {
    return (
      (2 * this.#controls.getDistance() * Math.tan(MathUtils.degToRad(this.camera.fov / 2))) /
      height
    );
  }

  #changed(): void {
    const distance = this.#controls.getDistance() || 1;
    Object.assign(this.camera, { near: distance / 100, far: distance + 100 });
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
    this.onChange();
  }
}
