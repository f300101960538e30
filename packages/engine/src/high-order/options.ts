import { DEFAULT_MAX_DEPTH, DEFAULT_TOLERANCE } from '@meshwright/tessellation/internal';

/** The options of a filter that tessellates high-order cells. */
export const refinementOptions = {
  tolerance: {
    type: 'number',
    min: 0,
    default: DEFAULT_TOLERANCE,
    description:
      "The error allowed in high-order cells, as a share of the bounds' diagonal and of each field's range.",
    span: [0.0005, 0.1],
    scale: 'logarithmic',
  },
  maxDepth: {
    type: 'number',
    integer: true,
    min: 0,
    max: 24,
    default: DEFAULT_MAX_DEPTH,
    description: 'How many times a high-order cell may be split.',
    span: [0, 24],
  },
} as const;
