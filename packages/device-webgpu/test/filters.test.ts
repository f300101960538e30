import { testAgreement } from '../../filters/test/every-mesh/run.js';
import { useSoftwareGpu } from './gpu.js';

// Integers are equal. Floats are within this share of the largest value in their array.
testAgreement(useSoftwareGpu(), { tolerance: 1e-3 });
