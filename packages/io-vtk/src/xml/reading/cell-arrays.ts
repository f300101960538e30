import { type CellList, checkRising, emptyCellList } from '../../model/cell-list.js';
import type { ArrayReader, ArrayRequest } from './arrays.js';
import type { XmlElement } from './markup.js';

/** The named arrays of a `Cells`, `Polys` or another such element. */
export class CellArrays {
  constructor(
    readonly reader: ArrayReader,
    readonly group: XmlElement,
  ) {}

  has(name: string): boolean {
    return this.#find(name) !== undefined;
  }

  /** The array called `name`, which has to be there, for `count` numbers. */
  request(name: string, count?: number): ArrayRequest {
    const element = this.#find(name);
    if (element) return { element, count, what: `the ${name} of <${this.group.tag}>` };
    throw this.error(`Expected an array called ${name} in <${this.group.tag}>, but there is none.`);
  }

  /** Reads `count` lists from an array of where each ends, and one of all their entries, below `bound`. */
  async list(ends: string, entries: string, count?: number, bound?: number): Promise<CellList> {
    if (count === 0) return emptyCellList();
    const offsets = await this.reader.ids(this.request(ends, count), { lead: 1 });
    checkRising(offsets, (found) =>
      this.error(`Expected the ${ends} of <${this.group.tag}> to rise, but ${found}.`),
    );
    return {
      offsets,
      connectivity: await this.reader.ids(this.request(entries, offsets.last), { bound }),
    };
  }

  error(problem: string): Error {
    return this.reader.xml.error(problem, this.group.start);
  }

  #find(name: string): XmlElement | undefined {
    return this.reader
      .arraysIn(this.group)
      .find(({ attributes }) => attributes.get('Name')?.toLowerCase() === name);
  }
}
