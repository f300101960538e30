// What filters say about high-order cells, in the same words everywhere.

/** The warning of a filter that takes no notice of a curved geometry. */
export const ONLY_CORNERS =
  'the cells are curved, but only their corners are used. Use tessellate first.';

/** Why high-order cells are brought back from a GPU. */
export const WHY_ON_HOST = 'the degrees of freedom of high-order cells are numbered in sequence';
