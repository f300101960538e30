import { treeFrom, type TreeLiteral, type Tree, type Verification } from '@meshwright/blueprint';
import { Problems } from '@meshwright/blueprint/internal';
import {
  type BlueprintFile,
  copiedFiles,
  domainFiles,
  type DomainTrees,
  loadTree,
  openBlueprintFile,
  treeFiles,
  verifyBlueprintFile,
} from '@meshwright/io';
import { chooseProtocol, openSource } from '@meshwright/io/internal';
import { logger } from '@meshwright/log';
import { OptionError } from '@meshwright/types';
import { checkOutput, type FileAccess } from './access.js';
import { holdsBlueprint, namesBlueprint } from './choose-format.js';
import {
  checkArguments,
  type ReadFileOptions,
  readRules,
  type WriteFileOptions,
  writeRules,
} from './options.js';
import type { Places } from './places.js';
import {
  extensionOf,
  layoutFor,
  PROTOCOL_OF_EXTENSION,
  readableProtocols,
  writableProtocols,
} from './protocols.js';

const log = logger('files');

const OPEN_KEYS = ['store', 'allowOutsideFiles', 'signal'] as const;
const VERIFY_KEYS = [...OPEN_KEYS, 'mesh', 'domains'] as const;
const TREE_KEYS = ['store', 'protocol', 'signal'] as const;
const LAYOUT_KEYS = [...TREE_KEYS, 'files', 'rootOnly', 'coordsetFields'] as const;

/** What to read, and how to write it. */
export interface ConvertOptions extends Omit<ReadFileOptions, 'store'>, WriteFileOptions {
  /** Where the input is. Default: `store`. */
  readonly inputStore?: ReadFileOptions['store'];
}

/** Trees, checks and copies of files. The entry points document each function. */
export interface BlueprintAccess {
  readonly openBlueprint: (
    path: string,
    options?: Pick<ReadFileOptions, (typeof OPEN_KEYS)[number]>,
  ) => Promise<BlueprintFile>;
  readonly verify: (
    path: string,
    options?: Pick<ReadFileOptions, (typeof VERIFY_KEYS)[number]>,
  ) => Promise<Verification>;
  readonly convert: (input: string, output: string, options?: ConvertOptions) => Promise<void>;
  readonly readTree: (path: string, options?: Pick<ReadFileOptions, 'store'>) => Promise<Tree>;
  readonly writeTree: (
    tree: TreeLiteral,
    path: string,
    options?: Pick<WriteFileOptions, (typeof TREE_KEYS)[number]>,
  ) => Promise<void>;
  readonly writeDomains: (
    domains: DomainTrees,
    path: string,
    options?: Pick<WriteFileOptions, (typeof LAYOUT_KEYS)[number]>,
  ) => Promise<void>;
}

function only<Whole extends object>(whole: Whole, keys: readonly string[]): Whole {
  return Object.fromEntries(Object.entries(whole).filter(([key]) => keys.includes(key))) as Whole;
}

export function blueprintAccess(
  places: Places,
  { readContents, write }: FileAccess,
): BlueprintAccess {
  return {
    async openBlueprint(path, options = {}) {
      checkArguments(path, options, only(readRules, OPEN_KEYS));
      return openBlueprintFile(...places.toRead(path, options), await readableProtocols(), options);
    },

    async verify(path, options = {}) {
      checkArguments(path, options, only(readRules, VERIFY_KEYS));
      const [store, file] = places.toRead(path, options);
      if (await holdsBlueprint(store, file))
        return verifyBlueprintFile(store, file, await readableProtocols(), options);
      await (await openSource(store, file)).close();
      const problems = new Problems();
      await readContents(path, options).catch((error: unknown) => problems.note(error, { file }));
      return problems.result;
    },

    async convert(input, output, options = {}) {
      checkArguments(input, options, { ...readRules, ...writeRules, inputStore: readRules.store });
      const reading = {
        ...only(options, Object.keys(readRules)),
        inputStore: undefined,
        store: options.inputStore ?? options.store,
      };
      const writing = only(options, Object.keys(writeRules));
      await checkOutput(output, writing);
      const [[store, path], [target, file]] = [
        places.toRead(input, reading),
        places.toWrite(output, writing),
      ];
      // Fields that are made from material sets are in no tree.
      const makesFields = options.materials || options.fields?.some((name) => name.includes('/'));
      if (!makesFields && namesBlueprint(file) && (await holdsBlueprint(store, path))) {
        const from = { store, path, protocols: await readableProtocols() };
        return target.write(
          copiedFiles(from, file, await writableProtocols(), layoutFor(file, options)),
          options.signal,
        );
      }
      const { data, unread = [] } = await readContents(input, reading);
      if (unread.length > 0 && !options.fields)
        log.warning(`${path}: These are left out: ${unread.join(', ')}.`);
      await write(data, output, writing);
    },

    async readTree(path, options = {}) {
      checkArguments(path, options, only(readRules, ['store']));
      const [store, file] = places.toRead(path, options);
      const protocols = await readableProtocols();
      // Only a .json or .hdf5 file may be of several protocols.
      const named = PROTOCOL_OF_EXTENSION[extensionOf(file)];
      const certain = protocols.filter(
        ({ name }) => name === named && name !== 'json' && name !== 'hdf5',
      );
      return loadTree(store, file, certain.length > 0 ? certain : protocols);
    },

    async writeTree(tree, path, options = {}) {
      checkArguments(path, options, only(writeRules, TREE_KEYS));
      const [store, file] = places.toWrite(path, options);
      const protocol = chooseProtocol(await writableProtocols(), layoutFor(file, options).protocol);
      await store.write(treeFiles(treeFrom(tree), file, protocol), options.signal);
    },

    async writeDomains(domains, path, options = {}) {
      checkArguments(path, options, only(writeRules, LAYOUT_KEYS));
      const [store, file] = places.toWrite(path, options);
      if (!namesBlueprint(file)) {
        const extensions = ['.root', ...Object.keys(PROTOCOL_OF_EXTENSION)].join(', ');
        throw new OptionError(
          `${file}: Trees go into Blueprint files. End the name in one of ${extensions}.`,
        );
      }
      await store.write(
        domainFiles(domains, file, await writableProtocols(), layoutFor(file, options)),
        options.signal,
      );
    },
  };
}
