import { type ArrayHandle, componentArray } from '@meshwright/arrays';
import { MAX_ID } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
import type { DeclaredType } from '../definition/parameters.js';
import { type Worklet, workletError } from '../definition/worklet.js';
import { bindArgument, type Complain, viewAs } from './arguments.js';
import type { Domain } from './domain.js';
import type { Binding, Call, Launch, Output, TypedView } from './launch.js';
import { prepareResults, type Result } from './results.js';
import { resolveScatter, type Scatter } from './scatter.js';

/** The components that one launch handles together. More would make the generated code too long. */
const COMPONENTS_PER_LAUNCH = 9;

/** The options that decide which invocations there are and where their results go. */
export interface LaunchOptions<Into = unknown> {
  /** The number of inputs, for a {@link mapField} worklet with no field to tell it by. */
  readonly count?: number;
  /** Makes any number of outputs from each input, rather than one. */
  readonly scatter?: Scatter;
  /** Runs only for the outputs with these distinct indices, and leaves the others as they are. */
  readonly mask?: ArrayHandle;
  /** Says that there are few invocations and each is long, so threads share them without timing one first. */
  readonly coarse?: boolean;
  /** Existing arrays to write the results to. */
  readonly into?: Into;
}

const isPerComponent = (type: DeclaredType | undefined): boolean =>
  type?.kind === 'generic' && type.form === 'each-component';

function countInputs(
  worklet: Worklet,
  args: Readonly<Record<string, unknown>>,
  known: number | undefined,
): number {
  for (const [name, { role }] of Object.entries(worklet.args)) {
    if (role !== 'field' && role !== 'list') continue;
    const { length } = args[name] as ArrayHandle;
    if (length !== (known ??= length)) {
      throw workletError(
        worklet,
        `the argument "${name}" must have ${known} values, not ${length}.`,
      );
    }
  }
  if (known === undefined)
    throw workletError(worklet, 'it has no field argument, so pass the option "count".');
  if (!(Number.isInteger(known) && known >= 0 && known <= MAX_ID)) {
    throw workletError(
      worklet,
      `"count" must be a whole number from 0 to ${MAX_ID}, not ${known}.`,
    );
  }
  return known;
}

/** The shape of the first field that is computed from positions in a grid, which can then be counted rather than divided out. */
function latticeOf(inputs: Map<string, Binding>): readonly number[] | undefined {
  for (const binding of inputs.values()) {
    let storage = binding.kind === 'field' ? binding.array.storage : undefined;
    while (storage?.kind === 'cast') storage = storage.source.storage;
    if (storage?.kind === 'product') return storage.axes.map((axis) => axis.length);
    if (storage?.kind === 'window') return storage.shape;
  }
  return undefined;
}

/** One call for each component of the `AnyValue` arguments, or a single call if there are none. */
function callsFor(
  worklet: Worklet,
  inputs: Map<string, Binding>,
  outputs: Output[],
  results: Result[],
): Call[] {
  const split = new Set<Binding | Output>([
    ...[...inputs].flatMap(([name, input]) =>
      isPerComponent(worklet.args[name]?.type) ? input : [],
    ),
    ...outputs.filter((_, at) => isPerComponent(results[at].declared)),
  ]);
  const [width = 1, ...others] = new Set(
    [...split].map((view) => (view as TypedView).array.type.width),
  );
  if (others.length > 0) {
    throw workletError(
      worklet,
      `its AnyValue arguments have ${[width, ...others].join(' and ')} components.`,
    );
  }
  return Array.from({ length: width }, (_, c) => {
    const narrow = <V extends Binding | Output>(view: V): V =>
      split.has(view) ? { ...view, array: componentArray((view as TypedView).array, c) } : view;
    return {
      inputs: new Map([...inputs].map(([name, input]) => [name, narrow(input)])),
      outputs: outputs.map(narrow),
    };
  });
}

/** Checks a call's arguments, allocates its results, and describes the work for a device. */
export function prepare(
  worklet: Worklet,
  args: Readonly<Record<string, unknown>>,
  domain: Domain,
  options: LaunchOptions,
): { launches: Launch[]; result: ArrayHandle | Record<string, ArrayHandle> | undefined } {
  const about =
    (what: string): Complain =>
    (problem) => {
      throw workletError(worklet, `${what} ${problem}.`);
    };
  const names = Object.keys(worklet.args);
  const unknown = Object.keys(args).find(
    (name) => !names.includes(name) && name !== domain.argument,
  );
  if (unknown)
    throw workletError(worklet, `it has no argument "${unknown}". ${suggestNames(unknown, names)}`);

  const inputs = new Map(Object.entries(domain.inputs));
  for (const name of names) {
    inputs.set(
      name,
      bindArgument(worklet.args[name], args[name], domain, about(`the argument "${name}"`)),
    );
  }
  const scattered = options.scatter?.kind === 'counting' ? options.scatter.inputCount : undefined;
  const inputCount = countInputs(worklet, args, domain.size ?? options.count ?? scattered);
  const scatter =
    options.scatter && resolveScatter(options.scatter, inputCount, about('the scatter'));
  const outputCount = scatter?.inputs.length ?? inputCount;
  const { mask, coarse } = options;
  if (mask && (mask.type?.kind !== 'scalar' || mask.type.isFloat || mask.length > outputCount)) {
    about('the mask')(
      `must be an array of up to ${outputCount} indices, such as indicesWhere gives`,
    );
  }
  const count = mask?.length ?? outputCount;

  const results = prepareResults(worklet, args, outputCount, options.into);
  const outputs = results.map(({ name, array, declared }) => ({
    name,
    ...viewAs(array, declared, about('"into"')),
  }));
  const calls = callsFor(worklet, inputs, outputs, results);

  const lattice = domain.lattice ?? (worklet.kind === 'map-field' ? latticeOf(inputs) : undefined);
  const launches: Launch[] = [];
  for (let first = 0; count > 0 && first < calls.length; first += COMPONENTS_PER_LAUNCH) {
    const some = calls.slice(first, first + COMPONENTS_PER_LAUNCH);
    launches.push({ worklet, count, coarse, mask, scatter, lattice, calls: some });
  }
  const named = results.flatMap(({ name, array }) =>
    name === undefined ? [] : [[name, array] as const],
  );
  return { launches, result: named.length > 0 ? Object.fromEntries(named) : results[0]?.array };
}
