import { isMeshwrightError, LimitError } from '@meshwright/types';

/** Says where in a file an offset is. */
interface Locator {
  error(problem: string, offset: number): Error;
  locate(message: string, offset: number): string;
}

/** Runs `build`, and reports data that does not fit together as a fault of the file at `offset`. */
export function blaming<T>(file: Locator, offset: number, build: () => T): T {
  try {
    return build();
  } catch (error) {
    if (isMeshwrightError(error, 'data')) throw file.error(error.message, offset);
    if (!isMeshwrightError(error, 'limit')) throw error;
    throw new LimitError(file.locate(error.message, offset), { cause: error });
  }
}
