import type { Association, DataSetMetadata, Field, Role } from '@meshwright/dataset';
import { GLOBAL_IDS, USUAL_GHOST_NAMES } from '@meshwright/dataset/internal';
import { log } from '../log.js';
import { fromGhostLevels, GHOST_ARRAY_NAME, GHOST_LEVELS_NAME } from './ghosts.js';
import type { FieldChoice } from './selection.js';
import { TIES_NAME } from './stored-ties.js';
import { isTimeName, timeFromFields } from './time.js';

/** A handle describes each component, so even an array of no values cannot have billions. */
export const MOST_COMPONENTS = 1 << 20;

/** What a file holds for a field, beside its place. */
export type FieldContent = Pick<Field, 'values' | 'componentNames' | 'units' | 'strings' | 'bits'>;

/** Curved cells have no shape without these, so they are read whatever fields are asked for. */
export const GEOMETRY_ARRAY_NAMES = ['HigherOrderDegrees', 'RationalWeights'];

/** The place of an array among a data set's fields. */
export interface FieldSlot extends Pick<Field, 'name' | 'association' | 'role'> {
  /** Whether its values have to be read. */
  readonly isWanted: boolean;
}

/** Turns a file's arrays into fields: chooses those asked for, and settles names and roles. */
export class FieldCollector {
  readonly #file: string;
  readonly #choice: FieldChoice;
  readonly #fields: Field[] = [];
  /** How many arrays have claimed each name, within each association. */
  readonly #claims = new Map<string, number>();
  readonly #roles = new Set<string>();

  constructor(file: string, choice: FieldChoice) {
    this.#file = file;
    this.#choice = choice;
  }

  /** Announces the next array. As in VTK, the first one that claims a role gets it. */
  announce(given: string, association: Association, claimed?: Role): FieldSlot {
    const name = this.#unusedName(given, association);
    const isWhole = association === 'whole';
    if (!isWhole || name !== TIES_NAME) this.#choice.offered.add(name);
    const role = name === GHOST_ARRAY_NAME && !isWhole ? 'ghosts' : claimed;
    const isTaken = this.#roles.has(`${association} ${role}`);
    this.#roles.add(`${association} ${role}`);
    const isWanted = this.#isAskedFor({ name, association, role }) || (isWhole && isTimeName(name));
    return { name, association, ...(role && !isTaken && { role }), isWanted };
  }

  /** Keeps the values of an announced array. */
  add({ name, association, role }: FieldSlot, content: FieldContent): void {
    this.#fields.push({ name, association, ...(role && { role }), ...content });
  }

  /** The fields asked for, and what the arrays say about time. */
  finish(): { fields: Field[]; metadata: DataSetMetadata } {
    return {
      fields: fromGhostLevels(this.#fields.filter((field) => this.#isAskedFor(field))),
      metadata: timeFromFields(this.#fields),
    };
  }

  #isAskedFor({ name, association, role }: Omit<FieldSlot, 'isWanted'>): boolean {
    const { wanted, needed, idNames } = this.#choice;
    if ((wanted?.has(name) ?? true) && (needed?.has(name) ?? true)) return true;
    if (GEOMETRY_ARRAY_NAMES.includes(name)) return true;
    if (association === 'whole') return name === TIES_NAME;
    if (USUAL_GHOST_NAMES.includes(name) || name === GHOST_LEVELS_NAME) return true;
    const needsIds = !!(needed?.has(GLOBAL_IDS) || wanted?.has(GLOBAL_IDS));
    return needsIds && (role === 'global-ids' || idNames.has(name));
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
