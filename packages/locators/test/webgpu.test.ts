import { useSoftwareGpu } from '../../device-webgpu/test/gpu.js';
import { testLocators } from './suite.js';

useSoftwareGpu();
testLocators('webgpu', 1e-4, ['uniform', 'rectilinear', 'curvilinear', 'tetrahedra', 'triangles']);
