import { MeshwrightError } from '@meshwright/types';

/** How long `fail` waits for the other ranks to answer. */
export const GRACE_MILLISECONDS = 3000;

/** Why a collective was given up: some rank has called `fail`. */
export class RemoteFailure extends MeshwrightError {
  override readonly name = 'RemoteFailure';
  readonly code = 'device';

  constructor(rank: number) {
    super(`The run has failed on rank ${rank}.`);
  }
}

/**
 * Whether `error` only says that some rank has called `fail`, so that this rank has nothing of its
 * own to report. That includes an error whose `cause` is such a one, like Node's `AbortError`.
 */
export function isRemoteFailure(error: unknown): boolean {
  const seen = new Set<unknown>();
  for (let link = error; link && !seen.has(link); link = (link as Error).cause) {
    if ((link as Error).name === 'RemoteFailure') return true;
    seen.add(link);
  }
  return false;
}
