// For Meshwright's own packages. None of it is promised to stay.
export { compile, type CompiledLaunch, raisedError } from './compiler/compile.js';
export {
  divisionIn,
  inferTypes,
  type KernelTypes,
  type MachineType,
  machineTypeOf,
} from './compiler/ir/infer-types.js';
export type * from './compiler/ir/kernel.js';
export {
  type Program,
  programOf,
  type Raised,
  type RangeFunction,
} from './compiler/javascript/emit.js';
export { breathDue, breathe, runPaced } from './devices/pacing.js';
export { canGenerateCode, compileForHost, rangeRunner } from './devices/serial.js';
export type * from './launch/launch.js';
export { totalType } from './primitives/operators.js';
export type * from './primitives/tuned.js';
export { forEachOperand } from './compiler/ir/walk.js';
export { withDevice } from './devices/registry.js';
export { lowestBit } from './primitives/bits.js';
