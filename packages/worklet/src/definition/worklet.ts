import type { ListArray } from '@meshwright/arrays';
import type { CellSet } from '@meshwright/cells';
import { WorkletError } from '@meshwright/types';
import type { RunOptions } from '../devices/device.js';
import type { ParameterRole } from './parameters.js';
import type { BodyArguments, BodyResult, ParameterList, Returns } from './signature.js';
import type { Helper, Uses } from './uses.js';

/** What a worklet's body is run once for. */
export type WorkletKind =
  'map-field' | 'visit-cells' | 'visit-points' | 'visit-neighborhoods' | 'reduce-groups';

/** A small function that runs once for each value, cell or point, on any device. See {@link invoke}. */
export interface Worklet<
  K extends WorkletKind = WorkletKind,
  A extends ParameterList = ParameterList,
  R extends Returns = Returns,
> {
  readonly kind: K;
  readonly name: string;
  readonly args: A;
  readonly returns: R;
  readonly uses: Uses;
  readonly body: Helper;
  /** @internal A worklet that needs links brings the means, as finding them takes worklets in turn. */
  readonly findLinks?: (cells: CellSet, options: RunOptions) => Promise<ListArray>;
}

/** The declaration of a worklet. */
export interface WorkletDefinition<
  Inputs,
  A extends ParameterList,
  R extends Returns,
  U extends Uses,
  Result = BodyResult<A, R>,
> {
  /** For error messages and profiles. */
  readonly name?: string;
  readonly args: A;
  /** The type of the result, or an object of several. Leave it out if the body returns nothing. */
  readonly returns?: R;
  /** Helpers and constants. They are the body's second parameter. */
  readonly uses?: U;
  /** Computes one result. It is written in the worklet subset of JavaScript. */
  readonly body: (inputs: BodyArguments<A> & Inputs, uses: U) => Result;
}

interface KindRules {
  /** The roles that only this kind has. */
  readonly roles: readonly ParameterRole[];
  /** The names that this kind gives a meaning to. */
  readonly names: readonly string[];
}

/** The roles that look the same from every invocation. */
export const UNATTACHED_ROLES: readonly ParameterRole[] = [
  'constant',
  'literal',
  'grid',
  'whole-in',
  'whole-out',
  'atomic',
  'whole-cells',
  'whole-points',
  'object',
];

const common: KindRules = {
  roles: ['field', 'list', ...UNATTACHED_ROLES],
  names: ['index', 'outputIndex', 'visit', 'raise'],
};

const rules: Record<WorkletKind, KindRules> = {
  'map-field': { roles: [], names: [] },
  'visit-cells': { roles: ['points'], names: ['cells', 'shape', 'pointCount', 'pointIds'] },
  'visit-points': { roles: ['cells'], names: ['cells', 'cellCount', 'cellIds'] },
  'visit-neighborhoods': {
    roles: ['neighbors'],
    names: ['cells', 'position', 'dimensions', 'boundary'],
  },
  'reduce-groups': { roles: ['group'], names: ['groups', 'count'] },
};

/** An error that names the worklet it is about. */
export function workletError(
  worklet: Pick<Worklet, 'name'>,
  problem: string,
  cause?: unknown,
): WorkletError {
  return new WorkletError(`Worklet "${worklet.name}": ${problem}`, cause ? { cause } : undefined);
}

export function define<
  K extends WorkletKind,
  Inputs,
  A extends ParameterList,
  R extends Returns,
  U extends Uses,
>(
  kind: K,
  { name = 'unnamed', args, returns, uses, body }: WorkletDefinition<Inputs, A, R, U, unknown>,
): Worklet<K, A, R> {
  for (const [key, { role }] of Object.entries(args)) {
    if ([...common.names, ...rules[kind].names].includes(key)) {
      throw workletError(
        { name },
        `"${key}" already has a meaning in a ${kind} worklet. Rename the argument.`,
      );
    }
    if (![...common.roles, ...rules[kind].roles].includes(role)) {
      throw workletError({ name }, `a ${kind} worklet cannot take "${key}" in the role "${role}".`);
    }
  }
  return { kind, name, args, returns: returns as R, uses: uses ?? {}, body };
}
