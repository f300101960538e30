import type { UnknownFilter } from '@meshwright/engine';
import { advectParticles } from './filters/advect-particles.js';
import { ftle } from './filters/ftle.js';
import { streamlines } from './filters/streamlines.js';

/** The filters of this package. In `meshwright` they are among `builtInFilters`. */
export const flowFilters: readonly UnknownFilter[] = [streamlines, advectParticles, ftle];
