import { isAnyDataSet } from '@meshwright/dataset';
import { OptionError } from '@meshwright/types';

/** Refuses what is no Meshwright data set, in the name of the function `caller`. */
export function checkDataSet(caller: string, given: unknown): void {
  if (!isAnyDataSet(given))
    throw new OptionError(`${caller} takes a data set. Is an \`await\` missing?`);
}

/** Refuses what is no vtk.js object of the class `name`. */
export function checkClass(caller: string, given: unknown, name: string): void {
  const object = given as { isA?(name: string): boolean; getClassName?(): string } | undefined;
  if (object?.isA?.(name)) return;
  const found = object?.getClassName?.();
  throw new OptionError(`${caller} takes a ${name}${found ? `, not a ${found}` : ''}.`);
}
