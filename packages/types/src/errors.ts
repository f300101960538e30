/** What kind of thing went wrong. Each code has an error class. */
export type ErrorCode =
  'file' | 'format' | 'data' | 'option' | 'unsupported' | 'limit' | 'worklet' | 'device';

/** The base of every error that Meshwright throws on purpose. Its message is written for users. */
export abstract class MeshwrightError extends Error {
  readonly kind = 'meshwright-error';
  abstract readonly code: ErrorCode;
}

/** Recognises Meshwright's errors, also those from another copy of this package. */
export function isMeshwrightError(error: unknown, code?: ErrorCode): error is MeshwrightError {
  const candidate = error as Partial<MeshwrightError> | null | undefined;
  return candidate?.kind === 'meshwright-error' && (code === undefined || candidate.code === code);
}

/** A file is missing, out of reach, or cannot be written. */
export class FileError extends MeshwrightError {
  override readonly name = 'FileError';
  readonly code = 'file';
}

/** Where in the input a problem lies. */
export interface Place {
  readonly file?: string;
  /** A tree path, `line 12` or `byte 4096`. */
  readonly at?: string;
}

/** A file's content is malformed or cut off. */
export class FormatError extends MeshwrightError {
  override readonly name = 'FormatError';
  readonly code = 'format';

  /**
   * @param problem - What was expected and what was found.
   * @param place - Where. The message begins with it.
   */
  constructor(
    readonly problem: string,
    readonly place: Place = {},
    options?: ErrorOptions,
  ) {
    super([place.file, place.at, problem].filter(Boolean).join(': '), options);
  }
}

/** Data does not fit what was asked of it: an unknown field, a wrong length or type. */
export class DataError extends MeshwrightError {
  override readonly name = 'DataError';
  readonly code = 'data';
}

/** An option or argument is missing, unknown or of the wrong form. */
export class OptionError extends MeshwrightError {
  override readonly name = 'OptionError';
  readonly code = 'option';
}

/** The input is sound, but Meshwright cannot handle it. */
export class UnsupportedError extends MeshwrightError {
  override readonly name = 'UnsupportedError';
  readonly code = 'unsupported';
}

/** A size is past a documented limit, or past the memory there is. */
export class LimitError extends MeshwrightError {
  override readonly name = 'LimitError';
  readonly code = 'limit';
}

/** A worklet is outside the subset that compiles, was given wrong arguments, or raised an error. */
export class WorkletError extends MeshwrightError {
  override readonly name = 'WorkletError';
  readonly code = 'worklet';
}

/** A device is unavailable or failed. */
export class DeviceError extends MeshwrightError {
  override readonly name = 'DeviceError';
  readonly code = 'device';
}
