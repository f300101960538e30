import type { AnyDataSet } from '@meshwright/dataset';
import { checkOptionNames } from '@meshwright/types/internal';
import { COLOR_OPTIONS, type ColorOptions } from './coloring.js';
import { DataSetObject } from './data-set-object.js';
import { DRAWABLE_OPTIONS, type DrawableOptions, toDrawable } from './drawable/to-drawable.js';

/**
 * A data set as a three.js object: `toDrawable` and `new DataSetObject` in one call.
 *
 * @example
 * scene.add(await toThree(mesh, { colorBy: 'pressure', edges: true }));
 */
export async function toThree(
  data: AnyDataSet,
  options: DrawableOptions & ColorOptions = {},
): Promise<DataSetObject> {
  checkOptionNames('toThree', options, [...DRAWABLE_OPTIONS, ...COLOR_OPTIONS]);
  const only = (names: string[]): object =>
    Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name)));
  return new DataSetObject(await toDrawable(data, only(DRAWABLE_OPTIONS)), only(COLOR_OPTIONS));
}
