import type { FilterCall } from './call.js';
import { isStructural } from './structural.js';

/** What a filter is to be lent. */
export interface Wants {
  /** How many layers of neighbouring cells. */
  readonly layers: number;
  /** Whether it has to know which partition answers for each shared point. */
  readonly owners?: boolean;
  /** The names of the fields whose values it reads in those layers. Default: all. */
  readonly fields?: ReadonlySet<string>;
  /** The fields without which a partition takes no part. */
  readonly required?: readonly string[];
  /** Whether grids stay grids even if some of their contacts then go unseen. */
  readonly keepsGrids?: boolean;
  /** Whether it needs the shared points one by one, so that grids are matched as other meshes are. */
  readonly namesPoints?: boolean;
  /** Whether partitions that were appended as separate blocks are one mesh too. */
  readonly joinsBlocks?: boolean;
  /** How far apart two partitions may put a point that they share. Default: by the cells there. */
  readonly distance?: number;
}

/** What a call wants for itself, and for the `later` filters that take over its loans. */
export function wantsOf(call: FilterCall, later: Wants | undefined): Wants | undefined {
  const { definition, options, named, layers, owners, keepsGrids, given } = call;
  const { addsFields, ignoresOtherFields: ignores } = definition;
  if (!addsFields || !call.sharesLoans) later = undefined;
  if (!call.takesSeams && !later) return undefined;
  const required = named.map(({ name }) => name);
  const ignoresOthers = ignores === true || ignores?.(options);
  // One that adds fields and names none may work on all, as `pointAverage` does.
  const isChoosy =
    ignoresOthers &&
    (definition.needsField ?? isStructural) === isStructural &&
    (named.length > 0 || !addsFields);
  return {
    ...{ required, keepsGrids },
    owners: owners || later?.owners,
    layers: layers + (later?.layers ?? 0),
    fields:
      isChoosy && (!later || later.fields)
        ? new Set([...required, ...(later?.fields ?? [])])
        : undefined,
    joinsBlocks: given.seams === 'join',
    distance: definition.joins?.(options).distance,
  };
}
