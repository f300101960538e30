/** A function that bodies can call. It is written in the same subset as they are. */
export type Helper = (...args: never[]) => unknown;

/** What a body can be given by name: helpers, numbers, booleans, and arrays and objects of them. */
export type Usable =
  Helper | number | boolean | readonly Usable[] | { readonly [name: string]: Usable };

/** The helpers and constants of a worklet or a helper. */
export type Uses = Readonly<Record<string, Usable>>;

/** How a helper that has uses of its own was made. */
export interface HelperRecipe {
  readonly uses: Uses;
  readonly make: Helper;
}

// From the global registry, so that two copies of this package agree.
const recipeKey = Symbol.for('meshwright.helper-recipe');

/**
 * A helper that calls other helpers or reads constants. They are passed in rather than captured,
 * because a minifier renames what a function captures. The result is an ordinary function.
 *
 * @example
 * const norm = helper({ dot }, ({ dot }) => (v: Vec3): number => Math.sqrt(dot(v, v)));
 */
export function helper<const U extends Uses, F extends Helper>(uses: U, make: (uses: U) => F): F {
  return Object.assign(make(uses), { [recipeKey]: { uses, make } });
}

/** The recipe of a function made by {@link helper}. */
export function recipeOf(fn: Helper): HelperRecipe | undefined {
  return (fn as { [recipeKey]?: HelperRecipe })[recipeKey];
}
