import type { Association, DataSetMetadata, Field, Role } from '@meshwright/dataset';
import { DataError, suggestNames } from '@meshwright/types';
import { log } from '../log.js';
import { isTimeName, timeFromFields } from './time.js';

/** VTK knows the array that marks ghost and hidden points or cells by its name. */
export const GHOST_ARRAY_NAME = 'vtkGhostType';

/** The place of an array among a data set's fields. */
export interface FieldSlot extends Pick<Field, 'name' | 'association' | 'role'> {
  /** Whether its values have to be read. */
  readonly isWanted: boolean;
}

/** Turns a file's arrays into fields: chooses those asked for, and settles names and roles. */
export class FieldCollector {
  readonly #file: string;
  readonly #wanted: ReadonlySet<string> | undefined;
  readonly #fields: Field[] = [];
  readonly #names = new Set<string>();
  /** How many arrays have claimed each name, within each association. */
  readonly #claims = new Map<string, number>();
  readonly #roles = new Set<string>();

  /** @param wanted - The names of the fields to keep. Default: all. */
  constructor(file: string, wanted?: readonly string[]) {
    this.#file = file;
    this.#wanted = wanted && new Set(wanted);
  }

  /** Announces the next array. As in VTK, the first one that claims a role gets it. */
  announce(given: string, association: Association, claimed?: Role): FieldSlot {
    const name = this.#unusedName(given, association);
    this.#names.add(name);
    const isWhole = association === 'whole';
    const role = name === GHOST_ARRAY_NAME && !isWhole ? 'ghosts' : claimed;
    const isTaken = this.#roles.has(`${association} ${role}`);
    this.#roles.add(`${association} ${role}`);
    const isWanted = this.#isAskedFor(name) || (isWhole && isTimeName(name));
    return { name, association, ...(role && !isTaken && { role }), isWanted };
  }

  /** Keeps the values of an announced array. */
  add(
    { name, association, role }: FieldSlot,
    content: Pick<Field, 'values' | 'componentNames' | 'units'>,
  ): void {
    this.#fields.push({ name, association, ...(role && { role }), ...content });
  }

  /** The fields asked for, and what the arrays say about time. An unknown name is an error. */
  finish(): { fields: Field[]; metadata: DataSetMetadata } {
    for (const name of this.#wanted ?? []) {
      if (this.#names.has(name)) continue;
      throw new DataError(
        `${this.#file}: There is no field ${JSON.stringify(name)}. ${suggestNames(name, this.#names)}`,
      );
    }
    return {
      fields: this.#fields.filter(({ name }) => this.#isAskedFor(name)),
      metadata: timeFromFields(this.#fields),
    };
  }

  #isAskedFor(name: string): boolean {
    return this.#wanted?.has(name) ?? true;
  }

  #unusedName(given: string, association: Association): string {
    let [name, count] = [given, this.#claims.get(`${association} ${given}`) ?? 0];
    while (this.#claims.has(`${association} ${name}`)) name = `${given}_${++count}`;
    this.#claims.set(`${association} ${given}`, count).set(`${association} ${name}`, 1);
    if (name !== given) {
      log.warning(
        `${this.#file}: Another ${association} field is called ${JSON.stringify(given)}, so this one is read as ${JSON.stringify(name)}.`,
      );
    }
    return name;
  }
}
