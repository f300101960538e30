import { isMeshwrightError } from 'meshwright';
import { demo } from './demo.js';

try {
  await demo('out', console.log);
} catch (error) {
  if (!isMeshwrightError(error)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
