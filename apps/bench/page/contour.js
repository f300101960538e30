// Runs in the page: the 256³ contour by Meshwright and by vtk.js.
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData.js';
import vtkImageMarchingCubes from '@kitware/vtk.js/Filters/General/ImageMarchingCubes.js';
import { contour, gyroid } from 'meshwright';

const [SIZE, LEVEL] = [256, 0.1];

async function bestOf(calls, work) {
  let [best, result] = [Infinity, undefined];
  for (let call = 0; call < calls; call++) {
    const start = performance.now();
    result = await work();
    best = Math.min(best, performance.now() - start);
  }
  return [best, result];
}

export default async function () {
  const data = await gyroid({ dimensions: SIZE });
  const [ours, surface] = await bestOf(8, () => contour(data, { field: 'gyroid', values: LEVEL }));

  const image = vtkImageData.newInstance();
  image.setDimensions(SIZE, SIZE, SIZE);
  const values = data.field('gyroid').values.toTypedArray().slice();
  image.getPointData().setScalars(vtkDataArray.newInstance({ name: 'gyroid', values }));
  const [theirs, polygons] = await bestOf(3, () => {
    const filter = vtkImageMarchingCubes.newInstance({ contourValue: LEVEL, mergePoints: true });
    filter.setInputData(image);
    return filter.getOutputData();
  });

  if (polygons.getNumberOfPolys() !== surface.cellCount) throw new Error('The results differ.');
  return `${ours.toFixed(0)} ms for the 256³ contour, against ${theirs.toFixed(0)} ms for vtk.js`;
}
