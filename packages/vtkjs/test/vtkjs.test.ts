import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkImageMarchingCubes from '@kitware/vtk.js/Filters/General/ImageMarchingCubes.js';
import vtkCubeSource from '@kitware/vtk.js/Filters/Sources/CubeSource.js';
import { ISOLATED, runInPage } from '@meshwright/testing/page';
import { fromImageData, fromPolyData, toImageData, toPolyData } from '@meshwright/vtkjs';
import {
  addLogSink,
  cellAt,
  cellField,
  cellMeasures,
  fieldText,
  LogLevel,
  PartitionedDataSet,
  pointField,
  rectilinearGrid,
  Shape,
  textField,
  uniformGrid,
  uniformLayoutOf,
  unstructuredMesh,
  wholeField,
  wrapArray,
} from 'meshwright';
import { expect, onTestFinished, test } from 'vitest';

const corners = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0);
const triangle = (fields = []) =>
  unstructuredMesh({ points: corners, shape: Shape.triangle, connectivity: [0, 1, 2], fields });
const near = (numbers) => [...numbers].map((x) => expect.closeTo(x, 9));

test('mixed cells are sorted into the four lists, and their values follow them', () => {
  const mesh = unstructuredMesh({
    points: corners,
    shapes: [Shape.triangleStrip, Shape.pixel, Shape.polyLine, Shape.vertex],
    offsets: [0, 4, 8, 11, 12],
    connectivity: [0, 1, 2, 3, 0, 1, 2, 3, 3, 2, 0, 1],
    fields: [cellField('was', [0, 1, 2, 3])],
  });
  const poly = toPolyData(mesh);
  const lists = [poly.getVerts(), poly.getLines(), poly.getPolys(), poly.getStrips()];
  expect(lists.map((list) => [...list.getData()])).toEqual([
    [1, 1],
    [3, 3, 2, 0],
    [4, 0, 1, 3, 2],
    [4, 0, 1, 2, 3],
  ]);
  expect([...poly.getCellData().getArrayByName('was').getData()]).toEqual([3, 2, 1, 0]);
  expect(poly.getBounds()).toEqual([0, 1, 0, 1, 0, 0]);

  const { cells } = fromPolyData(poly);
  expect([0, 1, 2, 3].map((cell) => Object.values(cellAt(cells, cell)))).toEqual([
    [Shape.vertex, [1]],
    [Shape.polyLine, [3, 2, 0]],
    [Shape.quad, [0, 1, 3, 2]],
    [Shape.triangleStrip, [0, 1, 2, 3]],
  ]);
});

test.for([
  ['scalars', 'getScalars', 1],
  ['vectors', 'getVectors', 3],
  ['normals', 'getNormals', 3],
  ['tensors', 'getTensors', 9],
  ['texture-coordinates', 'getTCoords', 2],
  ['global-ids', 'getGlobalIds', 1],
  ['pedigree-ids', 'getPedigreeIds', 1],
])('the role %s goes there and back, on the same memory', ([role, getter, width]) => {
  const numbers = new Int16Array(4 * width);
  const poly = toPolyData(
    triangle([
      pointField('other', [1, 2, 3, 4]),
      pointField('it', wrapArray(numbers, width), { role }),
    ]),
  );
  const array = poly.getPointData()[getter]();
  expect([array.getName(), array.getNumberOfComponents()]).toEqual(['it', width]);
  const back = fromPolyData(poly);
  expect(back.fields.map((field) => field.role)).toEqual([undefined, role]);
  expect(back.fields[1].values.toTypedArray().buffer).toBe(numbers.buffer);
  expect(back.points.toTypedArray().buffer).toBe(corners.buffer);
});

test('text, ghosts and whole fields are kept, and what vtk.js lacks is told', () => {
  const warnings = [];
  onTestFinished(
    addLogSink({ level: LogLevel.WARNING, write: ({ message }) => warnings.push(message) }),
  );
  const poly = toPolyData(
    triangle([
      textField('metal', 'cell', ['tin']),
      cellField('vtkGhostType', Uint8Array.of(0)),
      wholeField('small', BigInt64Array.of(-5n)),
      wholeField('huge', BigInt64Array.of(2n ** 60n + 1n)),
      { name: 'energy', association: 'basis', basis: 'L2_2D_P1', values: wrapArray(corners) },
    ]),
  );
  expect(poly.getCellData().getArrayByName('metal').getData()).toEqual(['tin']);
  expect(poly.getFieldData().getArrayByName('small').getRange()).toEqual([-5, -5]);
  expect(warnings).toEqual([
    expect.stringMatching(/"huge".*rounded/),
    expect.stringMatching(/"energy".*tessellate/),
  ]);
  const back = fromPolyData(poly);
  expect(fieldText(back.requireField('metal', 'cell'))).toEqual(['tin']);
  expect(back.fieldWithRole('ghosts', 'cell').name).toBe('vtkGhostType');
  expect(back.requireField('small', 'whole').values.get(0)).toBe(-5);
});

test('partitions are appended, and nothing stays nothing', () => {
  const poly = toPolyData(new PartitionedDataSet([triangle(), triangle()]));
  expect([...poly.getPolys().getData()]).toEqual([3, 0, 1, 2, 3, 4, 5, 6]);
  expect(toPolyData(new PartitionedDataSet([])).getNumberOfCells()).toBe(0);
  expect(toPolyData(fromPolyData(vtkPolyData.newInstance())).getNumberOfPoints()).toBe(0);
  expect(toImageData(fromImageData(vtkImageData.newInstance())).getNumberOfPoints()).toBe(0);
});

test("our filters work on vtk.js's box", async () => {
  const source = vtkCubeSource.newInstance({ xLength: 1, yLength: 2, zLength: 3 });
  const box = fromPolyData(source.getOutputData());
  expect(box.fieldWithRole('normals').values.length).toBe(24);
  const areas = (await cellMeasures(box, { output: 'area' })).requireField('area').values;
  expect([...areas].sort()).toEqual([2, 2, 3, 3, 6, 6]);
});

test("vtk.js's filters work on our grid", () => {
  const grid = uniformGrid({
    dimensions: [21, 17, 11],
    origin: [-1, -1, -1],
    spacing: [0.1, 0.125, 0.2],
  });
  const radii = Float32Array.from(grid.points, (point) => Math.hypot(...point));
  const image = toImageData(grid.withField(pointField('r', radii, { role: 'scalars' })));
  expect(image.getPointData().getScalars().getData().buffer).toBe(radii.buffer);
  const filter = vtkImageMarchingCubes.newInstance({ contourValue: 0.8 });
  filter.setInputData(image);
  const sphere = fromPolyData(filter.getOutputData());
  expect(sphere.cellCount).toBeGreaterThan(100);
  for (const point of sphere.points)
    expect(Math.abs(Math.hypot(...point) - 0.8)).toBeLessThan(0.01);
});

test.for([
  ['straight', [1, 0, 0, 0, 1, 0, 0, 0, 1], true],
  ['mirrored', [-1, 0, 0, 0, 1, 0, 0, 0, 1], true],
  ['turned', [0.6, 0.8, 0, -0.8, 0.6, 0, 0, 0, 1], false],
])('a %s image has its points where vtk.js puts them, both ways', ([, direction, isUniform]) => {
  const image = vtkImageData.newInstance({ origin: [1, 2, 3], spacing: [0.5, 2, 3], direction });
  image.setExtent(2, 4, -1, 0, 5, 6);
  image
    .getCellData()
    .setScalars(vtkDataArray.newInstance({ name: 'c', values: Uint8ClampedArray.of(7, 9) }));
  const grid = fromImageData(image);
  const again = toImageData(grid);
  expect(Boolean(uniformLayoutOf(grid.points))).toBe(isUniform);
  expect([...grid.fieldWithRole('scalars', 'cell').values]).toEqual([7, 9]);
  expect([again.getDimensions(), again.getSpacing()]).toEqual([[3, 2, 2], near([0.5, 2, 3])]);
  for (let point = 0; point < 12; point++) {
    const [i, j, k] = [point % 3, Math.floor(point / 3) % 2, Math.floor(point / 6)];
    const expected = near(image.indexToWorld([i + 2, j - 1, k + 5]));
    expect(grid.points.get(point)).toEqual(expected);
    expect(again.indexToWorld([i, j, k])).toEqual(expected);
  }
});

test('a flat grid with even axes is an image', () => {
  const image = toImageData(
    rectilinearGrid({
      axes: [
        [1, 3, 5],
        [0, 1],
      ],
    }),
  );
  expect([image.getDimensions(), image.indexToWorld([2, 1, 0])]).toEqual(
    [
      [3, 2, 1],
      [5, 1, 0],
    ].map(near),
  );
});

test('what does not fit is refused, with advice', () => {
  const cube = uniformGrid({ dimensions: [2, 2, 2] });
  expect(() => toPolyData(cube)).toThrow(/externalFaces/);
  expect(() => toPolyData(Promise.resolve(cube))).toThrow(/await/);
  expect(() => toImageData(triangle())).toThrow(/unstructured.*probeGrid/);
  expect(() => toImageData(rectilinearGrid({ axes: [[0, 1, 5]] }))).toThrow(/unevenly/);
  expect(() => toImageData(new PartitionedDataSet([cube, cube]))).toThrow(/2 partitions/);
  expect(() => fromPolyData(toImageData(cube))).toThrow(/vtkPolyData, not a vtkImageData/);
  const stray = toPolyData(triangle());
  stray.getPolys().setData(Uint32Array.of(3, 0, 1, 9));
  expect(() => fromPolyData(stray)).toThrow(/9/);
});

test('vtk.js draws a surface and a volume that lie in shared memory', async (context) => {
  const program = `
    import '@kitware/vtk.js/Rendering/Profiles/Geometry.js';
    import '@kitware/vtk.js/Rendering/Profiles/Volume.js';
    import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
    import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
    import vtkVolume from '@kitware/vtk.js/Rendering/Core/Volume.js';
    import vtkVolumeMapper from '@kitware/vtk.js/Rendering/Core/VolumeMapper.js';
    import vtkWindow from '@kitware/vtk.js/Rendering/Misc/GenericRenderWindow.js';
    import { toImageData, toPolyData } from '@meshwright/vtkjs';
    import { contour, gyroid } from 'meshwright';

    function draw(Prop, Mapper, data) {
      const window = vtkWindow.newInstance({ background: [0, 0, 0] });
      const [prop, mapper, view] = [Prop.newInstance(), Mapper.newInstance(), window.getApiSpecificRenderWindow()];
      window.setContainer(document.body);
      view.setSize(32, 32);
      mapper.setInputData(data);
      prop.setMapper(mapper);
      prop.getProperty().getScalarOpacity?.(0).addPoint(0, 1);
      prop.getProperty().getRGBTransferFunction?.(0).addRGBPoint(0, 1, 1, 1);
      window.getRenderer().addViewProp(prop);
      window.getRenderer().resetCamera();
      window.getRenderWindow().render();
      const copy = new OffscreenCanvas(32, 32).getContext('2d');
      copy.drawImage(view.getCanvas(), 0, 0);
      const lit = copy.getImageData(0, 0, 32, 32).data.filter((byte, at) => at % 4 === 0 && byte > 0);
      const { buffer } = data.getPointData().getArrayByIndex(0).getData();
      return { lit: lit.length, isShared: (data.getPoints?.()?.getData().buffer ?? buffer) instanceof SharedArrayBuffer };
    }

    export default async () => {
      const grid = await gyroid({ dimensions: 16, periods: 1 });
      const surface = await contour(grid, { field: 'gyroid', values: 0 });
      return [draw(vtkActor, vtkMapper, toPolyData(surface)), draw(vtkVolume, vtkVolumeMapper, toImageData(grid))];
    };`;
  const { result, logged } = await runInPage(context, {
    program,
    from: import.meta.dirname,
    headers: ISOLATED,
  });
  expect(
    result.map(({ lit, isShared }) => [lit > 100 && lit < 1000, isShared]),
    JSON.stringify(result),
  ).toEqual([
    [true, true],
    [true, true],
  ]);
  expect(logged.filter((line) => /error|invalid/i.test(line))).toEqual([]);
});

test('cells that do not count are left out of poly data, and marked in an image', () => {
  const fields = [cellField('was', [0, 1, 2, 3]), cellField('ascent_ghosts', [0, 1, 0, 2])];
  const windows = [{ name: 'w', domainId: 1, relation: 'child', dimensions: [1, 1] }];
  const ties = { nesting: [{ name: 'n', topology: 't', association: 'cell', windows }] };
  const grid = uniformGrid({ dimensions: [5, 2], fields }).with({ ties });
  const [joined, kept] = ['join', 'keep'].map((seams) => new PartitionedDataSet([grid], { seams }));
  const valuesIn = (object, name) => [...object.getCellData().getArrayByName(name).getData()];
  expect(valuesIn(toPolyData(kept), 'was')).toEqual([0, 2]);
  expect([...toPolyData(joined).getPolys().getData()]).toEqual([4, 2, 3, 8, 7]);
  expect(valuesIn(toImageData(joined), 'vtkGhostType')).toEqual([8, 1, 0, 33]);
});
