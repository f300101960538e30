// What the page and its worker say to each other. All of it survives a structured clone.
import type { Drawable } from '@meshwright/three/drawable';
import type {
  Bounds,
  FilePipeline,
  FilterDeclaration,
  LogRecord,
  Range,
  Seams,
  Step as AnyStep,
} from 'meshwright';

/** A file from the user's disk, with its path in what was dropped or picked. */
export interface LocalFile {
  readonly path: string;
  readonly file: File;
}

/** Where a data set is. `path` names the file to open there. */
export type Source = { readonly path: string } & (
  | { readonly kind: 'files'; readonly files: readonly LocalFile[] }
  | { readonly kind: 'url'; readonly url: string }
  | { readonly kind: 'example' }
);

/** Which part of a file to read. */
export interface Selection {
  readonly mesh?: string;
  readonly topology?: string;
  readonly time?: number;
  readonly seams?: Seams;
}

export interface FieldSummary {
  readonly name: string;
  /** Its display name, or else its name. */
  readonly label: string;
  /** A finite-element field has the association that tessellating gives it. */
  readonly association: 'point' | 'cell';
  readonly role?: string;
  readonly units?: string;
  /** Whether its values are the bytes of colours. */
  readonly holdsColors: boolean;
  readonly componentNames: readonly string[];
  /** One for each component. */
  readonly ranges: readonly Range[];
}

export interface Summary {
  readonly domains: number;
  readonly points: number;
  readonly cells: number;
  readonly hasSolids: boolean;
  readonly isHighOrder: boolean;
  readonly bounds: Bounds;
  /** The names of the three coordinates. */
  readonly axes: readonly string[];
  readonly fields: readonly FieldSummary[];
}

/** What an open file holds. */
export interface Contents {
  readonly meshes: readonly string[];
  readonly topologies: readonly string[];
  readonly times: readonly number[];
  readonly topology?: string;
  readonly cycle?: number;
  readonly time?: number;
  readonly summary: Summary;
}

export type Declaration = Omit<FilterDeclaration, 'conflict'>;
export type OptionValue = string | number | boolean | readonly number[];
export type Options = Readonly<Record<string, OptionValue | undefined>>;

/** A step whose options a form can show. */
export type Step = Required<AnyStep<OptionValue | undefined>>;

export type DeviceName = 'threads' | 'serial' | 'webgpu';

/** What to compute from the open file. */
export interface Recipe {
  readonly steps: readonly Step[];
  readonly device: DeviceName;
}

export interface FieldColoring {
  readonly by: 'field';
  readonly name: string;
  readonly association?: 'point' | 'cell';
  /** Default: the value of a scalar, and the length of a vector. */
  readonly component?: number;
}

export type Coloring = FieldColoring | { readonly by: 'domain' | 'solid' };

export interface Table {
  readonly columns: readonly string[];
  /** The first of `rowCount` rows. A cell has a number for each component. */
  readonly rows: readonly (readonly number[])[][];
  readonly rowCount: number;
}

/** How the values that give the colours are spread. */
export interface Distribution {
  /** In the result. */
  readonly range: Range;
  /** In the result and the file together, which is what `counts` spans. */
  readonly fullRange: Range;
  readonly counts: readonly number[];
  readonly counted: 'points' | 'cells' | 'coefficients';
}

/** A step that has run. */
export interface Outcome {
  readonly summary: Summary;
  readonly isTable: boolean;
  readonly seconds: number;
}

export interface FrameRequest extends Recipe {
  /** Default: by the mesh's most telling field. */
  readonly coloring?: Coloring;
  readonly edges: boolean;
  /** The drawable that the page has. */
  readonly drawableId?: number;
}

/** All that the page shows of a recipe. */
export interface Frame {
  /** One for each step, up to the first that failed. */
  readonly outcomes: readonly Outcome[];
  /** Why the step after those failed. */
  readonly failure?: string;
  /** Of the last mesh, which is the one drawn. */
  readonly summary: Summary;
  readonly table?: Table;
  readonly drawableId: number;
  /** Left out if the page has it already. */
  readonly drawable?: Drawable;
  /** Why the drawable is empty, if the mesh cannot be drawn. */
  readonly whyUndrawn?: string;
  /** The colouring asked for, or another if the mesh lacks that field. */
  readonly coloring: Coloring;
  readonly distribution?: Distribution;
}

export interface Capabilities {
  readonly filters: readonly Declaration[];
  /** The same, under their headings. */
  readonly groups: readonly (readonly [title: string, members: readonly Declaration[]])[];
  readonly threads: number;
  readonly hasWebGpu: boolean;
}

export interface LogSettings {
  readonly level: number;
  /** The level at which each category speaks. */
  readonly categories: Readonly<Record<string, number>>;
}

export interface Download {
  readonly name: string;
  readonly blob: Blob;
}

export interface ExportRequest extends Recipe {
  readonly sink: NonNullable<FilePipeline['sink']>;
}

/** What the worker can be asked. */
export interface Engine {
  capabilities(): Promise<Capabilities>;
  /** If this fails, the file that was open stays so. */
  open(request: { source: Source; selection: Selection }): Promise<Contents>;
  frame(request: FrameRequest): Promise<Frame>;
  export(request: ExportRequest): Promise<Download>;
  exampleFiles(path: string): Promise<Download>;
  configureLog(settings: LogSettings): void;
  stop(): void;
}

export interface Call {
  readonly id: number;
  readonly method: keyof Engine;
  readonly argument: unknown;
}

export interface Progress {
  readonly task: string;
  /** From 0 to 1, where that is known. */
  readonly share?: number;
}

export type Report =
  | { readonly kind: 'result'; readonly id: number; readonly value: unknown }
  | { readonly kind: 'error'; readonly id: number; readonly name: string; readonly message: string }
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'log'; readonly record: LogRecord; readonly timeOrigin: number };
