import { meshFilters, type StepFilter, type UnknownFilter } from '@meshwright/filters';
import { flowFilters, pathlines } from '@meshwright/flow';

/** Every built-in filter, for tools that offer them by name. Importing this brings in all of them. */
export const builtInFilters: readonly UnknownFilter[] =
  /* @__PURE__ */ meshFilters.concat(flowFilters);

/** All that a pipeline's steps can name: the built-in filters, and those that take a series. */
export const builtInSteps: readonly StepFilter[] = /* @__PURE__ */ (
  builtInFilters as readonly StepFilter[]
).concat(pathlines);
