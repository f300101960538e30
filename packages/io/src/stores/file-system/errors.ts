import { getSystemErrorMap } from 'node:util';
import { FileError } from '@meshwright/types';

/** Turns a failed system call into a `FileError` about `name`. Other errors stay as they are. */
export function asFileError(error: unknown, name: string, action: 'read' | 'write'): unknown {
  const { errno, code } = (error ?? {}) as NodeJS.ErrnoException;
  const reason =
    code === 'ERR_INVALID_ARG_VALUE'
      ? 'not a legal name'
      : getSystemErrorMap().get(errno ?? 0)?.[1];
  if (!reason) return error;
  return new FileError(`${name}: Cannot ${action} the file: ${reason}.`, { cause: error });
}
