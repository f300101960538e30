import {
  type DataSet,
  type DataSetMetadata,
  type Field,
  appendPartitions,
  PartitionedDataSet,
} from '@meshwright/dataset';
import type { ReadOptions, Store } from '@meshwright/io';
import { isLinkedAway, leavesFolder, normalizePath, splitPath } from '@meshwright/io/internal';
import { FileError, LimitError, UnsupportedError } from '@meshwright/types';
import { parseLegacy } from '../../legacy/reading/read.js';
import { type FileWindow, withWindow } from '../../model/file-window.js';
import { type Members, oneMesh, sideBySide } from '../../model/members.js';
import type { FieldChoice } from '../../model/selection.js';
import { holdsTies } from '../../model/stored-ties.js';
import { ROLE_ATTRIBUTES } from '../vocabulary.js';
import { ArrayReader } from './arrays.js';
import { entriesOf, type Entry, rankOfPath, rankOfType } from './entries.js';
import { roleIn } from './fields.js';
import { piecesOf, readFieldData } from './pieces.js';
import { asStored } from './stored-whole.js';
import { chooseStep, timesOf } from './time-steps.js';
import { childOf, XmlFile } from './xml-file.js';

const MOST_DOMAINS = 10_000_000;
const ABSOLUTE = /^(\/|[a-z]:\/)/i;

/** What an index says about all the files that it names. */
interface Heritage {
  readonly xml: XmlFile;
  readonly fields: readonly Field[];
  readonly metadata: DataSetMetadata;
  /** Whether they are several pieces of one grid. */
  readonly isGrid: boolean;
}

/** `data` with the time, field data, roles and place that only its index gives. */
function inherit(data: DataSet, heritage: Heritage): DataSet {
  const { xml, fields, metadata, isGrid } = heritage;
  const own = data.fields.map((field) => {
    if (field.role || field.association === 'whole') return field;
    const role = roleIn(
      childOf(xml.body, field.association === 'point' ? 'PPointData' : 'PCellData'),
      field.name,
    );
    return role ? { ...field, role } : field;
  });
  return data.with({
    fields: [
      ...own,
      ...fields.filter((field) => !data.field(field.name, 'whole') && !holdsTies(field)),
    ],
    ties: {
      ...(isGrid &&
        data.cells.kind === 'structured' &&
        data.pointCount > 0 && { firstIndex: [0, 0, 0] }),
      ...data.ties,
    },
    metadata: { ...metadata, ...data.metadata },
  });
}

/** A VTK XML file and all those that it names, for one reading. */
export class FileSet {
  /** The domains of each index that another names, which may be named many times over. */
  readonly #listed = new Map<string, Members>();

  /** @param folder - That of the first file, with its final slash. Paths here start from it. */
  constructor(
    private readonly store: Store,
    private readonly indexPath: string,
    private readonly options: ReadOptions,
    private readonly choice: FieldChoice,
  ) {}

  /** The domains in `xml`, which lies at `path`, at one time step. Pieces need it to stay open. */
  async domainsOf(xml: XmlFile, path: string, step: number): Promise<Members> {
    const reader = new ArrayReader(xml, step, this.options.signal);
    const pieces = await piecesOf(reader, this.choice);
    if (pieces) return pieces;
    if (rankOfType(xml.type) < 0) {
      const message = `Cannot read a ${xml.type} file, only data sets, their parallel forms, multiblock data sets and collections.`;
      throw new UnsupportedError(xml.locate(message, xml.root.start));
    }
    const holder = childOf(xml.root, 'FieldData') ? xml.root : xml.body;
    const entries = entriesOf(xml, timesOf(xml).at(step));
    const isGrid = entries.length > 1 && xml.body.attributes.has('WholeExtent');
    const heritage = { xml, isGrid, ...(await readFieldData(reader, holder, this.choice)) };
    for (const { attributes } of xml.body.children) {
      const name = attributes.get(ROLE_ATTRIBUTES.get('global-ids')!);
      if (name) this.choice.idNames.add(name);
    }
    const parts = [];
    let count = 0;
    for (const entry of entries) {
      const named = await this.#domainsNamed(xml, this.#resolve(xml, path, entry), entry);
      if ((count += named.members.length) > MOST_DOMAINS)
        throw new LimitError(`${xml.window.name}: A mesh has at most ${MOST_DOMAINS} domains.`);
      const members = named.members.map((member) => ({
        ...member,
        read: async () => inherit(await member.read(), heritage),
        name: member.name ?? entry.name,
      }));
      parts.push({ ...named, members, group: entry.group });
    }
    const elements = entries.map(({ element }) => element);
    const mesh = asStored(xml, elements, parts, sideBySide(parts));
    this.choice.hasLevels ||= mesh.hasLevels;
    return mesh;
  }

  #resolve(index: XmlFile, indexPath: string, entry: Entry): string {
    const given = entry.path.replaceAll('\\', '/');
    const path = ABSOLUTE.test(given) ? given : normalizePath(splitPath(indexPath).folder + given);
    if (this.options.allowOutsideFiles || !leavesFolder(path)) return path;
    throw new FileError(
      `${index.window.name}: The index names ${entry.path}, which is outside its own folder. If you trust it, set allowOutsideFiles.`,
    );
  }

  async #open<T>(index: XmlFile, path: string, use: (file: FileWindow) => Promise<T>): Promise<T> {
    this.options.signal?.throwIfAborted();
    const location = ABSOLUTE.test(path) ? path : splitPath(this.indexPath).folder + path;
    if (
      !this.options.allowOutsideFiles &&
      (await isLinkedAway(this.store, this.indexPath, location))
    ) {
      throw new FileError(
        `${index.window.name}: The index names ${path}, which a symbolic link takes outside its own folder. If you trust it, set allowOutsideFiles.`,
      );
    }
    const source = await this.store.open(location);
    if (source) return withWindow(source, use);
    throw new FileError(
      `${index.window.name}: The index names ${location}, but there is no such file.`,
    );
  }

  /** The domains in a named file, which has to be the kind of thing that its extension says. */
  #domainsIn(file: FileWindow, path: string): Promise<Members> {
    const xml = new XmlFile(file);
    if (rankOfType(xml.type) !== rankOfPath(path)) {
      throw xml.error(
        `Expected what the file's extension says, but found a ${xml.type}.`,
        xml.root.start,
      );
    }
    return this.domainsOf(xml, path, chooseStep(xml, timesOf(xml), this.options.time));
  }

  /** A file of data is one domain, and is opened only if that is read. An index is opened now. */
  async #domainsNamed(index: XmlFile, path: string, entry: Entry): Promise<Members> {
    const rank = rankOfPath(path);
    if (rank < 0)
      return oneMesh([() => this.#open(index, path, (file) => this.#readWhole(file, path))]);
    if (rank >= rankOfType(index.type)) {
      throw index.error(
        `A ${index.type} file cannot name the index ${entry.path}.`,
        entry.element.start,
      );
    }
    const domains =
      this.#listed.get(path) ??
      (await this.#open(index, path, (file) => this.#domainsIn(file, path)));
    this.#listed.set(path, domains);
    return domains;
  }

  async #readWhole(file: FileWindow, path: string): Promise<DataSet> {
    if (/\.vtk$/i.test(path)) return parseLegacy(file, this.choice);
    const pieces: DataSet[] = [];
    const { members, seams } = await this.#domainsIn(file, path);
    for (const { read } of members) pieces.push(await read());
    return appendPartitions(new PartitionedDataSet(pieces, { seams }));
  }
}
