import type { ArrayHandle } from '@meshwright/arrays';
import type { CellSet, IdArray } from '@meshwright/cells';
import type { DataSet, Field, Outline } from '@meshwright/dataset';
import type { Origins } from '../mapping/origins.js';
import type { FilterContext } from './context.js';
import type { CheckedOptions, OptionDeclarations, ResolvedOptions } from './options.js';

/** The meshes that a filter takes. Anything left out is unrestricted. */
export interface Accepts {
  readonly cellSets?: readonly CellSet['kind'][];
  /** The dimensions that cells may have. */
  readonly dimensions?: readonly number[];
  /** The shapes that cells may have. */
  readonly shapes?: readonly number[];
  /** What to do about a mesh that is refused, as a sentence. */
  readonly advice?: string;
}

/** What there is to know about a filter without running it. */
export interface FilterDeclaration<O extends OptionDeclarations = OptionDeclarations> {
  /** The name of the function. Its step in the command is the same in kebab case. */
  readonly name: string;
  /** What a menu calls it, where the name in words will not do. */
  readonly title?: string;
  /** The heading that it is listed under, in plain words. Default: `Other`. */
  readonly group?: string;
  /** One line, for help texts and forms. */
  readonly description: string;
  readonly options: O;
  /** Sets of options that stand in for each other, by their labels. A form starts with the first. */
  readonly variants?: Readonly<Record<string, readonly string[]>>;
  /** Whether it is meant for high-order cells, so that a viewer should not tessellate them first. */
  readonly tessellates?: boolean;
  readonly accepts?: Accepts;
  /** If part of the filter runs on the CPU whatever the device: which part, and why. */
  readonly runsOnHost?: string;
  /** Whether the result is a table over all partitions, and no mesh. `defineFilter` sets this. */
  readonly reduces?: boolean;
  /** Whether it takes a time series in place of a mesh, as `pathlines` does. */
  readonly takesSeries?: boolean;
  /** Gives what is wrong with a combination of options that are each valid, if anything. */
  conflict?(this: void, options: CheckedOptions<O>): string | undefined;
}

/** New cells, and perhaps new points, with where they come from. The input's fields follow them. */
export interface NewMesh {
  readonly cells: CellSet;
  readonly origins: Origins;
  /** Default: the input's points, taken through `origins`. */
  readonly points?: ArrayHandle;
  /** Fields that the filter made. Each takes the place of the input's field of that name. */
  readonly fields?: readonly Field[];
}

/** One partition, with only the fields to be passed on, and the options as they apply to it. */
export interface FilterInput<O extends OptionDeclarations> {
  readonly data: DataSet;
  readonly options: ResolvedOptions<O>;
}

/**
 * A look at every partition before any is filtered, such as to find a field's whole range.
 * A survey is plain data, so that it can be sent between processes.
 */
export interface SurveyPass<O extends OptionDeclarations, Survey, Shared> {
  /** Learns what is needed of one partition, as plain data. */
  survey(
    this: void,
    data: DataSet,
    options: ResolvedOptions<O>,
    context: FilterContext,
  ): Promise<Survey>;
  /** Whether no further survey could change what these combine to. A stream then reads no more. */
  isSettled?(this: void, surveys: readonly Survey[]): boolean;
  /** Gives what the work on each partition then receives. */
  combine(this: void, surveys: readonly Survey[], options: CheckedOptions<O>): Shared;
}

/**
 * Has high-order input tessellated before a filter sees it. The filter's options `tolerance` and
 * `maxDepth` say how finely, if it has them: see `refinementOptions`.
 */
export interface HighOrder {
  /** With `surface`, solids arrive as their external faces. Default: `all`. */
  readonly part?: 'all' | 'surface';
}

/** A need that follows from the options. It is a method, so that any definition passes for the general one. */
type FromOptions<O extends OptionDeclarations, T> = {
  /** The need of a call with `options`. */
  of(options: CheckedOptions<O>): T;
}['of'];

/** What every kind of definition may have. */
export interface FilterDefinitionBase<O extends OptionDeclarations> extends FilterDeclaration<O> {
  /** What becomes of a partition that lacks a field named in the options. Default: `drop`. */
  readonly withoutField?: 'drop' | 'keep';
  /** The fields that the filter finds by itself, such as by role. It sees them whatever `fieldsToPass` says. */
  needsField?(this: void, field: Field, data: DataSet): boolean;
  /** Without it, high-order cells arrive as they are, unless `accepts` refuses them. */
  readonly highOrder?: HighOrder;
  /**
   * Gives the test for the parts of the input that can add to the output. Other high-order cells are
   * not refined, and other partitions of a stream are not read. With it, a filter promises that its
   * output stays within the bounds and the field ranges of its input.
   */
  needs?(this: void, options: CheckedOptions<O>): (part: Outline) => boolean;
  /**
   * Promises that fields which no option names are at most passed on. A stream then leaves those that
   * nothing later needs unread.
   */
  readonly ignoresOtherFields?: true | FromOptions<O, boolean>;
  /**
   * How many layers of cells around a cell or a point bear on the result there. The filter is lent those
   * of other partitions, and whatever it makes of them is taken away again.
   */
  readonly neighbors?: number | FromOptions<O, number>;
  /** Has `ghostFlags` leave each point that partitions share to one of them. */
  readonly owners?: true | FromOptions<O, boolean>;
  /**
   * Has a grid stay one where cells are hidden, or missing from the layers that it is lent. Missing
   * values are those of the nearest that is there. Default: only if `accepts` takes nothing else.
   */
  readonly keepsGrids?: boolean;
  /**
   * Promises that the mesh stays as it is, and that new values depend only on those within `neighbors`
   * layers. One survey of the seams then serves this filter and those after it.
   */
  readonly addsFields?: boolean;
  /**
   * Finds regions in a partition, such as connected pieces. Those that meet at seams are joined, and
   * `context.regions` then has their numbers in the whole mesh. It implies a layer of `neighbors`.
   */
  regions?(
    this: void,
    data: DataSet,
    options: ResolvedOptions<O>,
    context: FilterContext,
  ): Promise<Members | undefined>;
  /** Has partitions joined unless the mesh says that they stay apart, within `distance` if that is given. */
  joins?(this: void, options: CheckedOptions<O>): { readonly distance?: number };
}

/** What regions are made of. Each cell has one member, unless there are `offsets`. */
export interface Members {
  /** Integers that are equal for the members of one region. */
  readonly labels: ArrayHandle;
  /** Where each cell's members start, and last, where they all end. */
  readonly offsets?: IdArray;
  /** For each member, numbers to be summed over its region. */
  readonly amounts?: ArrayHandle;
}

/** A filter that works on each partition apart. */
export interface PerPartition<
  O extends OptionDeclarations,
  Survey,
  Shared,
> extends FilterDefinitionBase<O> {
  readonly before?: SurveyPass<O, Survey, Shared>;
  /** `data` has only the fields that are to be passed on. */
  execute(
    this: void,
    data: DataSet,
    options: ResolvedOptions<O>,
    context: FilterContext,
    shared: Shared,
  ): Promise<DataSet | NewMesh>;
  /** Carries one field to a {@link NewMesh} in a way of its own, or drops it by giving `undefined`. */
  carryField?(
    this: void,
    field: Field,
    asUsual: (field: Field) => Promise<Field | undefined>,
    origins: Origins,
    context: FilterContext,
  ): Promise<Field | undefined>;
}

/** A filter that boils all partitions down to one data set. A part is plain data, as a survey is. */
export interface Reduction<
  O extends OptionDeclarations,
  Survey,
  Shared,
  Part,
> extends FilterDefinitionBase<O> {
  readonly before?: SurveyPass<O, Survey, Shared>;
  /** Gives one partition's part of the result, as plain data. */
  reduce(
    this: void,
    data: DataSet,
    options: ResolvedOptions<O>,
    context: FilterContext,
    shared: Shared,
  ): Promise<Part>;
  /**
   * Makes one part of those of two runs of partitions, so that parts need not be kept. Which runs
   * are folded depends on the partitions' places alone, and never on threads or ranks.
   */
  fold?(this: void, earlier: Part, later: Part): Part;
  /** Gets the parts in the order of their partitions. With `fold` there is at most one. */
  after(
    this: void,
    parts: readonly Part[],
    options: CheckedOptions<O>,
    shared: Shared,
    context: Pick<FilterContext, 'warn'>,
  ): DataSet;
}

/** A filter that needs all partitions at once. */
export interface AllPartitions<O extends OptionDeclarations> extends FilterDefinitionBase<O> {
  /**
   * Says that each rank can run it on its own partitions, and talk to the others through
   * `context.ranks`. Otherwise all partitions are brought to rank 0.
   */
  readonly distributed?: boolean;
  /**
   * Has the partitions put together in one, in which each point that they shared is there once, and
   * which has no ghosts of their cells. The output is always partitions, and they are one mesh. All
   * of the filter runs on the CPU.
   */
  readonly welds?: boolean;
  /** Gives the output's partitions, from all of the input's at once. */
  executeAll(
    this: void,
    inputs: readonly FilterInput<O>[],
    options: CheckedOptions<O>,
    context: FilterContext,
  ): Promise<readonly DataSet[]>;
}

/** What {@link defineFilter} takes. */
export type FilterDefinition<
  O extends OptionDeclarations = OptionDeclarations,
  Survey = unknown,
  Shared = unknown,
  Part = unknown,
> = PerPartition<O, Survey, Shared> | Reduction<O, Survey, Shared, Part> | AllPartitions<O>;
