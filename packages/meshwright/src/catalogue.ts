import { meshFilters, type UnknownFilter } from '@meshwright/filters';
import { flowFilters } from '@meshwright/flow';

/** Every built-in filter, for tools that offer them by name. Importing this brings in all of them. */
export const builtInFilters: readonly UnknownFilter[] =
  /* @__PURE__ */ meshFilters.concat(flowFilters);
