import { uniformPoints } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import { DataSet, pointField } from '@meshwright/dataset';
import { Float32, Float64, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import { constant, fieldIn, invoke, mapField } from '@meshwright/worklet';
import { checkNames, checkFinite, refuse, type SourceOptions } from './checks.js';

/** The options of {@link wavelet}. The defaults are VTK's. */
export interface WaveletOptions extends SourceOptions {
  /** The first and last whole coordinate along x, then y, then z. Default: −10 to 10 along each. */
  readonly extent?: readonly number[];
  /** The middle of the bell. Default: the origin. */
  readonly center?: Readonly<Vec3>;
  /** The height of the bell. Default: 255. */
  readonly maximum?: number;
  /** Its width, as a share of the extent. Default: 0.5. */
  readonly standardDeviation?: number;
  /** Of the wave along each axis, in radians over the extent. Default: 60, 30 and 40. */
  readonly frequency?: Readonly<Vec3>;
  /** Of the wave along each axis. Default: 10, 18 and 5. */
  readonly amplitude?: Readonly<Vec3>;
}

const triple = constant(Vec3f64);

const sample = mapField({
  name: 'wavelet',
  args: {
    point: fieldIn(Vec3f64),
    center: triple,
    span: triple,
    frequency: triple,
    amplitude: triple,
    maximum: constant(Float64),
    width: constant(Float64),
  },
  returns: Float32,
  uses: { vecMath },
  body: ({ point, center, span, frequency, amplitude, maximum, width }, { vecMath }) => {
    const { divide, dot, multiply, subtract } = vecMath;
    const offset = divide(subtract(center, point), span);
    const [x, y, z] = multiply(frequency, offset);
    const bell = maximum * Math.exp(-dot(offset, offset) / (2 * width * width));
    return bell + dot(amplitude, [Math.sin(x), Math.sin(y), Math.cos(z)]);
  },
});

/**
 * A grid with the point field `RTData`, a Gaussian bell with a wave along each axis: the data of
 * VTK's `vtkRTAnalyticSource` and ParaView's Wavelet.
 *
 * @example
 * const surface = await contour(await wavelet(), { field: 'RTData', values: 157 });
 */
export async function wavelet(options: WaveletOptions = {}): Promise<DataSet> {
  checkNames('wavelet', options, [
    'extent',
    'center',
    'maximum',
    'standardDeviation',
    'frequency',
    'amplitude',
  ]);
  const {
    extent = [-10, 10, -10, 10, -10, 10],
    center = [0, 0, 0],
    maximum = 255,
    standardDeviation: width = 0.5,
    frequency = [60, 30, 40],
    amplitude = [10, 18, 5],
  } = options;
  checkFinite('wavelet', { extent }, 6);
  checkFinite('wavelet', { center, frequency, amplitude }, 3);
  checkFinite('wavelet', { maximum });
  if (!(width > 0)) refuse('wavelet', 'standardDeviation', 'more than 0', width);
  const origin = [0, 2, 4].map((at) => extent[at]);
  const dimensions = origin.map((first, axis) => extent[2 * axis + 1] - first + 1);
  if (!extent.every(Number.isInteger) || dimensions.some((count) => count < 1))
    refuse('wavelet', 'extent', 'three rising pairs of whole numbers', extent);

  const points = uniformPoints({ dimensions, origin });
  const span = dimensions.map((count) => Math.max(1, count - 1)) as Vec3;
  const values = await invoke(
    sample,
    { point: points, center, span, frequency, amplitude, maximum, width },
    options,
  );
  const fields = [pointField('RTData', values, { role: 'scalars' })];
  return new DataSet({ cells: structuredCells(dimensions), points, fields });
}
