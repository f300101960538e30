import type { BodyArguments, CallArguments, ParameterList } from './signature.js';
import type { Helper, Uses } from './uses.js';
import { UNATTACHED_ROLES, workletError } from './worklet.js';

/** The declaration of a kind of {@link WorkletObject}. */
export interface ObjectDefinition<
  A extends ParameterList = ParameterList,
  U extends Uses = Uses,
  M = Readonly<Record<string, Helper>>,
> {
  /** For error messages. */
  readonly name: string;
  /** Its parts: any parameters that do not depend on what is being visited. */
  readonly args: A;
  /** Helpers and constants. */
  readonly uses?: U;
  /** Functions in the worklet subset. Each first gets the parts and the uses, in one object. */
  readonly methods: M;
}

/** Data with methods, for an {@link objectIn} parameter. A body sees it as a `View`. */
export interface WorkletObject<View = unknown> {
  readonly kind: 'worklet-object';
  readonly definition: ObjectDefinition;
  readonly parts: Readonly<Record<string, unknown>>;
  /** Never present: only its static type matters. */
  readonly view?: View;
}

/** Methods as a body calls them, without their first parameter. */
export type BoundMethods<M> = {
  readonly [K in keyof M]: M[K] extends (self: never, ...args: infer P) => infer R
    ? (...args: P) => R
    : never;
};

/**
 * Declares a kind of object that worklets can take, and gives the function that makes one from its
 * parts. Methods are expanded where they are called, so they cost no more than helpers.
 *
 * @typeParam M - The methods. Each takes the object's parts and uses first.
 *
 * @example
 * const polynomial = defineObject({
 *   name: 'polynomial',
 *   args: { terms: wholeIn(Float64) },
 *   methods: {
 *     at: ({ terms }, x: number) => {
 *       let sum = 0;
 *       for (let n = terms.length - 1; n >= 0; n--) sum = sum * x + terms.get(n);
 *       return sum;
 *     },
 *   },
 * });
 */
export function defineObject<
  A extends ParameterList,
  M extends Readonly<Record<string, (self: BodyArguments<A> & U, ...args: never[]) => unknown>>,
  const U extends Uses = Record<never, never>,
>(
  definition: ObjectDefinition<A, U, M>,
): (parts: CallArguments<A>) => WorkletObject<BoundMethods<M>> {
  for (const [key, { role }] of Object.entries(definition.args)) {
    if (!UNATTACHED_ROLES.includes(role))
      throw workletError(definition, `an object cannot take "${key}" in the role "${role}".`);
    if (Object.hasOwn(definition.uses ?? {}, key))
      throw workletError(definition, `"${key}" is both a part and a use. Rename one.`);
  }
  return (parts) => ({ kind: 'worklet-object', definition, parts });
}

export function isWorkletObject(value: unknown): value is WorkletObject {
  return (value as Partial<WorkletObject> | null | undefined)?.kind === 'worklet-object';
}
