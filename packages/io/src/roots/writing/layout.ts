import { OptionError } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
import type { WriteOptions } from '../../format.js';
import type { WritableProtocol } from '../../protocols/protocol.js';

/** How to lay out a root and its data files. */
export interface Layout {
  readonly protocol: WritableProtocol;
  /** The most data files. With 0, the root holds the domains itself. */
  readonly fileCount: (domainCount: number) => number;
  readonly signal?: AbortSignal;
}

/** The one of `protocols` that is called `name`. Default: the first. */
export function chooseProtocol(
  protocols: readonly WritableProtocol[],
  name = protocols[0].name,
): WritableProtocol {
  const protocol = protocols.find((each) => each.name === String(name).toLowerCase());
  if (protocol) return protocol;
  const advice = suggestNames(
    String(name),
    protocols.map((each) => each.name),
  );
  throw new OptionError(`There is no protocol ${JSON.stringify(name)} to write. ${advice}`);
}

/** What `options` ask for, checked. */
export function layoutOf(protocols: readonly WritableProtocol[], options: WriteOptions): Layout {
  const { files, rootOnly, signal } = options;
  const protocol = chooseProtocol(protocols, options.protocol);
  if (files !== undefined && !(Number.isInteger(files) && files >= 1)) {
    throw new OptionError(`The number of files is a whole number, 1 or more, not ${files}.`);
  }
  if (files !== undefined && rootOnly)
    throw new OptionError('A root that holds all its domains has no number of files.');
  const fileCount = (domains: number): number =>
    rootOnly || (domains === 1 && !protocol.rootProtocol) ? 0 : Math.min(files ?? domains, domains);
  return { protocol, fileCount, signal };
}
