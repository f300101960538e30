import { testConformance } from '../../worklet/test/conformance/suite.js';
import { useSoftwareGpu } from './gpu.js';

useSoftwareGpu();
testConformance('webgpu', 0.25);
