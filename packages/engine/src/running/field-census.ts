import type { DataSet, Field } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import { DataError } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
import type { FilterCall } from '../contract/call.js';
import {
  fieldForOption,
  type FieldHeader,
  missingField,
  warnOfRivals,
} from '../contract/field-options.js';
import { namesPassed } from '../contract/fields-needed.js';
import type { Ranks } from '../contract/ranks.js';
import type { Needed, OpenStage } from './stage.js';

const log = logger('filters');

/**
 * Finds the fields that a call names in each piece. Some pieces may lack one, but not all, and that
 * is known only at the end.
 */
export class FieldCensus {
  readonly #met = new Map<string, FieldHeader>();
  /** The keys of the options whose field some piece has had. */
  readonly #found = new Set<string>();
  /** The names that some piece with cells has lacked. */
  readonly #lacked = new Set<string>();
  readonly #warned = new Set<string>();
  #count = 0;

  /** Refuses at once a name that the source is known not to have. */
  constructor(
    private readonly call: FilterCall,
    private readonly input: OpenStage,
    private readonly needed: Needed,
  ) {
    if (!input.listsAllFields) return;
    const known = input.fieldNames();
    const headers = known.map((name) => ({ name }));
    for (const { option, name } of call.named)
      if (!known.includes(name)) throw missingField(headers, call.definition.name, option, name);
  }

  /** The field of `data` for each option that names one. */
  find(data: DataSet, position: number): (Field | undefined)[] {
    const { named, definition } = this.call;
    this.#count++;
    for (const { name, association, basis } of data.fields)
      this.#met.set(`${association} ${name}`, { name, association, basis });
    return named.map(({ key, option, name }) => {
      if (position === 0 && this.#count === 1) warnOfRivals(data, definition.name, option, name);
      const field = fieldForOption(data, definition.name, option, name);
      if (field) this.#found.add(key);
      else if (data.cellCount > 0) this.#lacked.add(name);
      return field;
    });
  }

  /**
   * All ranks call this. Rank 0 throws if a field was nowhere, and warns if it was not everywhere.
   *
   * @param isWhole - Whether every piece has been seen. If not, one of the others may have the field.
   */
  async conclude(ranks: Ranks, isWhole: boolean): Promise<void> {
    const reports = await ranks.gather({
      count: this.#count,
      met: [...this.#met.values()],
      found: [...this.#found],
      lacked: [...this.#lacked],
    });
    if (!reports?.some(({ count }) => count > 0)) return;
    const { call } = this;
    const [met, inSource] = [reports.flatMap((each) => each.met), this.input.fieldNames()];
    const isMet = (name: string): boolean => met.some((field) => field.name === name);
    const isExcused = (name: string): boolean =>
      !isWhole && !isMet(name) && inSource.includes(name);
    const others = (name: string): string[] => inSource.filter((each) => each !== name);

    for (const { key, option, name } of call.named) {
      if (isExcused(name) || reports.some(({ found }) => found.includes(key))) continue;
      const headers = [...met, ...others(name).map((other) => ({ name: other }))];
      throw missingField(headers, call.definition.name, option, name);
    }
    for (const name of namesPassed(call) ?? []) {
      if (isMet(name) || isExcused(name) || this.needed?.has(name) === false) continue;
      const advice = suggestNames(
        name,
        new Set([...met.map((each) => each.name), ...others(name)]),
      );
      throw new DataError(`There is no field ${JSON.stringify(name)} to pass. ${advice}`);
    }
    for (const name of reports.flatMap(({ lacked }) => lacked)) {
      if (!this.#warned.has(name))
        log.warning(`${call.definition.name}: ${call.lackWarning(name)}`);
      this.#warned.add(name);
    }
  }
}
