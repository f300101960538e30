import { runInPage, ISOLATED } from '@meshwright/testing/page';
import { toThree } from '@meshwright/three';
import {
  cellField,
  PartitionedDataSet,
  pointField,
  Shape,
  uniformGrid,
  unstructuredMesh,
  wrapArray,
} from 'meshwright';
import { Box3, Raycaster, Vector3 } from 'three';
import { expect, test } from 'vitest';

const velocity = pointField('v', wrapArray(Float32Array.of(3, 4, 0, 1, 6, 8, 0, 2), 2), {
  displayName: 'Velocity',
  units: 'm/s',
  componentNames: ['east', 'north'],
});
const square = uniformGrid({ dimensions: [2, 2], fields: [velocity, cellField('v', [7])] });

function pickFromAbove(object, x, y) {
  const raycaster = new Raycaster(new Vector3(x, y, 10), new Vector3(0, 0, -1));
  raycaster.params.Line.threshold = raycaster.params.Points.threshold = 0.1;
  object.updateMatrixWorld();
  return object.pick(raycaster.intersectObject(object)[0]);
}

test('the legend follows the field, its component and the range', async () => {
  const object = await toThree(square, { colorBy: 'v' });
  expect(object.legend).toEqual({
    title: 'Velocity (magnitude)',
    units: 'm/s',
    colormap: 'viridis',
    range: { min: 1, max: 10 },
  });
  const legendOf = (options) => object.setColors(options).legend;
  expect(legendOf({ colorBy: 'v', component: 1 })).toMatchObject({
    title: 'Velocity (north)',
    range: { min: 1, max: 8 },
  });
  expect(legendOf({ colorBy: 'v', association: 'cell' })).toMatchObject({
    title: 'v',
    range: { min: 7, max: 7 },
  });
  expect(legendOf({ colorBy: 'v', colorRange: { min: 5, max: 0 } }).range).toEqual({
    min: 5,
    max: 0,
  });
  expect(legendOf({})).toBeUndefined();
});

test('bad options are named, and leave the colours as they were', async () => {
  const object = await toThree(square, { colorBy: 'v' });
  const { legend } = object;
  for (const [options, message] of [
    [{ colorBy: 'V' }, /no point or cell field .*"V".*v/],
    [{ colorBy: 'v', component: 2 }, /0 to 1/],
    [{ colorBy: 'v', colorRange: { min: 0, max: NaN } }, /min, max }, both finite/],
    [{ colorBy: 'v', colormap: 'virdis' }, /viridis/],
    [{ colorBy: 'v', colorByDomain: true }, /not both/],
    [{ colourBy: 'v' }, /colorBy/],
  ]) {
    expect(() => object.setColors(options)).toThrow(message);
    await expect(toThree(square, options)).rejects.toThrow(message);
  }
  expect(object.legend).toBe(legend);
});

test.for([{}, { colorBy: 'id' }])(
  'a ray finds the partition, cell and point, coloured as %o',
  async (colours) => {
    const ids = (count) => [cellField('id', [...Array(count).keys()])];
    const object = await toThree(
      new PartitionedDataSet([
        uniformGrid({ dimensions: [3, 3, 3], fields: ids(8) }),
        unstructuredMesh({
          points: [5, 0, 0, 6, 0, 0, 7, 0, 0, 9, 0, 0, 10, 0, 0],
          shapes: [Shape.vertex, Shape.vertex, Shape.line, Shape.line],
          offsets: [0, 1, 2, 4, 6],
          connectivity: [4, 3, 0, 1, 1, 2],
          fields: ids(4),
        }),
      ]),
      { ...colours, edges: true },
    );
    expect(pickFromAbove(object, 1.9, 0.95)).toMatchObject({ partition: 0, cell: 5, point: 23 });
    expect(pickFromAbove(object, 6.8, 0)).toMatchObject({ partition: 1, cell: 3, point: 2 });
    expect(pickFromAbove(object, 9, 0)).toMatchObject({ partition: 1, cell: 1, point: 3 });
  },
);

test('a far mesh, and its clone, lie where the data says', async () => {
  const object = await toThree(uniformGrid({ dimensions: [3, 2], origin: [1e9, 0] }));
  for (const each of [object, object.clone()]) {
    expect(new Box3().setFromObject(each).max.toArray()).toEqual([1e9 + 2, 1, 0]);
    expect(pickFromAbove(each, 1e9 + 1.2, 0.9)).toMatchObject({ cell: 1, point: 4 });
  }
});

test('Chromium draws the colours of the map, straight from shared memory', async (context) => {
  const program = `
    import { toThree } from '@meshwright/three';
    import * as mw from 'meshwright';
    import { AmbientLight, OrthographicCamera, Scene, WebGLRenderer } from 'three';

    const renderer = new WebGLRenderer();
    renderer.setSize(40, 1);
    const camera = new OrthographicCamera(0, 4, 1, 0, -1, 1);
    const scene = new Scene().add(new AmbientLight(0xffffff, Math.PI));
    /** The colours at x = 0.55, 1.55, 2.55 and 3.55. */
    function draw(object) {
      renderer.render(scene.add(object), camera);
      scene.remove(object);
      const [gl, row] = [renderer.getContext(), new Uint8Array(160)];
      gl.readPixels(0, 0, 40, 1, gl.RGBA, gl.UNSIGNED_BYTE, row);
      return [5, 15, 25, 35].map((x) => [...row.subarray(4 * x, 4 * x + 3)]);
    }

    export default async () => {
      const grid = mw.uniformGrid({ dimensions: [5, 400], precision: mw.Float32 });
      const perCell = (four) => Array.from({ length: grid.cellCount }, (_, cell) => four[cell % 4]);
      const rgb = Uint8Array.from(perCell([[255, 0, 0], [0, 128, 0], [10, 20, 30], [200, 200, 0]]).flat());
      const mesh = await mw.triangulate(grid.with({
        points: mw.copyArray(grid.points),
        fields: [
          mw.pointField('x', [...grid.points].map(([x]) => x)),
          mw.cellField('steps', perCell([-Infinity, 2, NaN, 99])),
          mw.cellField('rgb', mw.wrapArray(rgb, 3)),
        ],
      }));
      const object = await toThree(mesh);
      const { geometry } = object.getObjectByName('surface');
      const line = (points, shape, connectivity) => toThree(
        mw.unstructuredMesh({ points, shape, connectivity, fields: [mw.pointField('x', points.filter((_, n) => n % 3 === 0))] }),
        { colorBy: 'x', colormap: 'grey', colorRange: { min: 0, max: 4 } },
      );
      const result = {
        shared: [geometry.index, geometry.attributes.position].map(({ array }) => array.buffer instanceof SharedArrayBuffer),
        plain: draw(object.setColors({ color: 0x336699 })),
        point: draw(object.setColors({ colorBy: 'x', colormap: 'grey' })),
        reversed: draw(object.setColors({ colorBy: 'x', colormap: 'grey', colorRange: { min: 4, max: 0 } })),
        cell: draw(object.setColors({ colorBy: 'steps', colorRange: { min: 0, max: 2 }, nanColor: 0xff00ff })),
        own: draw(object.setColors({ colorBy: 'rgb' })),
      };
      object.dispose();
      const left = { ...renderer.info.memory };
      const halves = [0, 2].map((x) => mw.uniformGrid({ dimensions: [3, 2], origin: [x, 0] }));
      return {
        ...result,
        left,
        domains: draw(await toThree(new mw.PartitionedDataSet(halves), { colorByDomain: true, colormap: 'grey' })),
        line: draw(await line([0, 0.5, 0, 4, 0.5, 0], mw.Shape.line, [0, 1])),
        points: draw(await line([0.55, 1.55, 2.55, 3.55].flatMap((x) => [x, 0.5, 0]), mw.Shape.vertex, [0, 1, 2, 3])),
      };
    };`;
  const { result, logged } = await runInPage(context, {
    program,
    from: import.meta.dirname,
    headers: ISOLATED,
  });
  const near = (colours) =>
    colours.map((colour) => colour.map((byte) => expect.closeTo(byte, -0.5)));
  const greys = (shares) => near(shares.map((share) => Array(3).fill(255 * share)));
  const shares = [0.55, 1.55, 2.55, 3.55].map((x) => x / 4);
  // Viridis runs from #440154 to #fde725.
  const [low, high] = [
    [0x44, 0x01, 0x54],
    [0xfd, 0xe7, 0x25],
  ];
  expect(result).toMatchObject({
    shared: [true, true],
    plain: near(Array(4).fill([0x33, 0x66, 0x99])),
    point: greys(shares),
    reversed: greys(shares.map((share) => 1 - share)),
    cell: near([low, high, [255, 0, 255], high]),
    own: near([
      [255, 0, 0],
      [0, 128, 0],
      [10, 20, 30],
      [200, 200, 0],
    ]),
    left: { geometries: 0, textures: 0 },
    domains: greys([0, 0, 1, 1]),
    line: greys(shares),
    points: greys(shares),
  });
  expect(logged.filter((line) => /THREE|INVALID/.test(line))).toEqual([]);
});
