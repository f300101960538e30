import type { Association, Field } from '@meshwright/dataset';

/** What every option's declaration has. */
interface OptionBase {
  /** One line, for help texts and forms. */
  readonly description: string;
  /** An option that is neither optional nor has a default is required. */
  readonly optional?: boolean;
  /** Whether a form shows it from the start, as it does a required option. */
  readonly prominent?: boolean;
}

/** What a form should offer for numbers. None of it bears on which are valid. */
interface NumberHints {
  /**
   * What the numbers are, which fits `start` and `span` to the data. Without it they stand as given.
   *
   * | Quantity | `start` and `span` are | Default `start` |
   * | --- | --- | --- |
   * | `level` | Shares of the range of the option `field`, or of its `component` | The middle |
   * | `position` | Shares of the bounds, along x, y and z in turn | The middle |
   * | `box` | The same, two for each axis | |
   * | `length` | Multiples of the bounds' diagonal | |
   * | `time` | Multiples of the diagonal over the greatest length in `field` | |
   * | `direction` | As given | Along z |
   * | `normal` | As given | A plane that cuts the mesh |
   * | `resolution` | Points along each axis, and 1 where the mesh is flat | |
   * | `components` | As given, one for each component of `field` | 1, 0, … |
   */
  readonly quantity?:
    | 'level'
    | 'position'
    | 'box'
    | 'length'
    | 'time'
    | 'direction'
    | 'normal'
    | 'resolution'
    | 'components';
  /** A form's first value. Default: that of the quantity, or else the option's default. */
  readonly start?: number | readonly number[];
  /** The ends of a slider. Levels, positions and boxes span all there is by default. */
  readonly span?: readonly [min: number, max: number];
  /** How a slider moves. Default: evenly, and by whole numbers if the option takes no others. */
  readonly scale?: 'integer' | 'logarithmic';
}

/** The name of a field of the input. */
export interface FieldOption extends OptionBase {
  readonly type: 'field';
  readonly associations: readonly Association[];
  /** The number, or numbers, of components that the field may have, if it matters. */
  readonly components?: number | readonly number[];
  /** The kind of number that the field must hold, if it matters. */
  readonly holds?: 'floats' | 'integers';
  /** What a form should start with, if the data has such a field. */
  readonly prefers?: 'vectors';
}

/** A finite number. */
export interface NumberOption extends OptionBase, NumberHints {
  readonly type: 'number';
  readonly default?: number;
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
}

/** One or more finite numbers. */
export interface NumbersOption extends OptionBase, NumberHints {
  readonly type: 'numbers';
  readonly default?: readonly number[];
  /** What their number must be a multiple of, as for a list of points. */
  readonly multipleOf?: number;
  /** How many there must be, if it matters. */
  readonly length?: number;
}

/** A switch. */
export interface BooleanOption extends OptionBase {
  readonly type: 'boolean';
  readonly default?: boolean;
}

/** A name, or one of some `choices`. */
export interface TextOption extends OptionBase {
  readonly type: 'text';
  readonly default?: string;
  readonly choices?: readonly string[];
  /** Whether it names a new field that a viewer should then colour by. */
  readonly colorBy?: boolean;
}

/** One option of a filter, as flat data. Validation, help texts and forms all come from it. */
export type OptionDeclaration =
  FieldOption | NumberOption | NumbersOption | BooleanOption | TextOption;

/** A filter's options, by name. */
export type OptionDeclarations = Readonly<Record<string, OptionDeclaration>>;

/** The text of an option: one of its choices, if it has any. */
type TextOf<D> = D extends { readonly choices: readonly (infer Choice)[] } ? Choice : string;

/** The value of an option that is declared as `D`, given those for a field and for a list. */
type ValueOf<D extends OptionDeclaration, AsField, AsNumbers> = {
  field: AsField;
  number: number;
  numbers: AsNumbers;
  boolean: boolean;
  text: TextOf<D>;
}[D['type']];

type Given<D extends OptionDeclaration> = ValueOf<D, string, number | ArrayLike<number>>;

/** The declarations of options that a caller may leave out. */
type Omissible = { readonly optional: true } | { readonly default: unknown };

/** The options as a caller gives them. */
export type GivenOptions<O extends OptionDeclarations> = {
  readonly [K in keyof O as O[K] extends Omissible ? never : K]: Given<O[K]>;
} & {
  readonly [K in keyof O as O[K] extends Omissible ? K : never]?: Given<O[K]>;
};

/** The options as a filter receives them: checked, with defaults filled in and fields found. */
export type ResolvedOptions<O extends OptionDeclarations> = {
  readonly [K in keyof O]:
    | ValueOf<O[K], Field, readonly number[]>
    | (O[K] extends { readonly optional: true } ? undefined : never);
};

/** The options as they hold for all partitions: as {@link ResolvedOptions}, but fields are only named. */
export type CheckedOptions<O extends OptionDeclarations> = {
  readonly [K in keyof O]:
    Exclude<ResolvedOptions<O>[K], Field> | (O[K] extends FieldOption ? string : never);
};
