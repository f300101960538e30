import { FormatError, type Place, UnsupportedError } from '@meshwright/types';

export function damaged(detail: string, place: Place, cause?: unknown): FormatError {
  return new FormatError(`The HDF5 data is damaged or cut off (${detail}).`, place, { cause });
}

export function cutOff(size: number, fullSize: number, place: Place): FormatError {
  return new FormatError(`The file is cut off: it has ${size} of its ${fullSize} bytes.`, place);
}

export function externalLink({ file, at }: Place): UnsupportedError {
  return new UnsupportedError(`${file}: ${at}: External links are not followed.`);
}
