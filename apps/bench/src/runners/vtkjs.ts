import { createRequire } from 'node:module';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData.js';
import type { Vec3 } from 'meshwright';
import { areaOfTriangles } from '../area.js';
import type { Job, Result } from '../job.js';
import { loadArray, type RawMesh } from '../raw-mesh.js';
import { sample } from './sample.js';

// These stand in for vtk.js's own types, which some filters lack and Node's resolution finds in part.
interface VtkArray {
  getData(): Float32Array;
}
interface DataSet {
  getPointData(): { setScalars(array: unknown): void };
}
interface PolyData {
  getPoints(): VtkArray;
  getPolys(): VtkArray;
  getNumberOfPoints(): number;
  getNumberOfCells(): number;
}
type Filter = Record<string, (...values: readonly unknown[]) => unknown>;

function loadImage(grid: RawMesh): unknown {
  if (grid.kind !== 'uniform') throw new Error('vtk.js takes only uniform grids.');
  const image = vtkImageData.newInstance({ origin: [...grid.origin], spacing: [...grid.spacing] });
  image.setDimensions([...grid.dimensions] as Vec3);
  const [field] = grid.fields;
  const scalars = { name: field.name, values: loadArray(field) as Float32Array };
  (image as unknown as DataSet).getPointData().setScalars(vtkDataArray.newInstance(scalars));
  return image;
}

export async function run({ mesh, peer, calls }: Job): Promise<Result> {
  const { default: vtkFilter } = (await import(`@kitware/vtk.js/Filters/${peer!.filter}.js`)) as {
    default: { newInstance(): Filter };
  };
  const loadFilter = (): Filter => {
    const filter = vtkFilter.newInstance();
    for (const [name, values] of Object.entries(peer!.set)) filter[`set${name}`](...values);
    filter.setInputData(loadImage(mesh));
    return filter;
  };

  const { samples, output } = await sample(
    calls,
    loadFilter,
    (filter) => filter.getOutputData() as PolyData,
  );
  const manifest: unknown = createRequire(import.meta.url)('@kitware/vtk.js/package.json');
  return {
    about: (manifest as { version: string }).version,
    samples,
    outcome: {
      points: output.getNumberOfPoints(),
      cells: output.getNumberOfCells(),
      sum: 0,
      measure: areaOfTriangles(output.getPoints().getData(), output.getPolys().getData(), 4),
    },
  };
}
