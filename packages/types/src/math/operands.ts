// Every function in this folder is in the worklet subset and captures nothing, so none calls another.

/** A Vec of numbers, of any length. The empty tuple makes a literal keep its length in its type. */
export type VecLike = readonly number[] | [];

/** A Vec of numbers that is as long as `V`. */
export type SameLength<V extends VecLike> = { -readonly [K in keyof V]: number };

/** A matrix: its numbers, row after row. A field of 3 × 3 tensors has this layout. */
export type Matrix = readonly number[];
