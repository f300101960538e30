// Sidre keeps a tree as `groups` and `views`. A view of an array points into one of the `buffers`,
// or at its twin under `external`.
import { isTreeList, type Tree, treeFrom, type TreeLiteral } from '@meshwright/blueprint';
import { LazyObject, TreeCursor } from '@meshwright/blueprint/internal';
import type { Protocol } from '@meshwright/io';
import { checkExtent, readDescribed, readDescription } from '@meshwright/io/internal';
import { scalarTypeOf } from '@meshwright/types';
import { hdf5Protocol } from './hdf5.js';

function readSchema(node: TreeCursor): TreeCursor {
  const text = node.string();
  try {
    return node.holding(treeFrom(JSON.parse(text) as TreeLiteral));
  } catch {
    throw node.expected('a schema in JSON');
  }
}

function readBufferView(view: TreeCursor, buffers: TreeCursor): Tree {
  // A view may be attached to a buffer before it is told which part is its own.
  if (view.child('is_applied').optional?.number() === 0) return null;
  const schema = readSchema(view.child('schema'));
  const leaf = readDescription(schema);
  if (!leaf) return null;
  const buffer = buffers
    .child(`buffer_id_${view.child('buffer_id').count()}`)
    .object()
    .child('data');
  const data =
    typeof buffer.tree === 'string'
      ? new TextEncoder().encode(`${buffer.tree}\0`)
      : (buffer.optional?.numbers() ?? new Uint8Array(0));
  if (leaf.isText && typeof buffer.tree === 'string' && leaf.offset === 0) return buffer.tree;
  checkExtent(schema, leaf, data.byteLength);
  const isWhole = !leaf.isText && scalarTypeOf(data) === leaf.type && data.length === leaf.count;
  if (isWhole) return data;
  // The buffer has been read in this machine's byte order.
  return readDescribed({ ...leaf, isBigEndian: false }, (target, offset) =>
    target.set(new Uint8Array(data.buffer, data.byteOffset + offset, target.length)),
  );
}

function readView(view: TreeCursor, external: TreeCursor, buffers: TreeCursor): Tree {
  const state = view
    .child('state')
    .choice(['EMPTY', 'BUFFER', 'EXTERNAL', 'SCALAR', 'TUPLE', 'STRING']);
  if (state === 'BUFFER') return readBufferView(view, buffers);
  if (state === 'EMPTY') return null;
  const value = state === 'EXTERNAL' ? external : view.child('value');
  if (value.tree === undefined && state !== 'EXTERNAL') throw value.expected("the view's value");
  return value.tree ?? null;
}

function readGroup(group: TreeCursor, external: TreeCursor, buffers: TreeCursor): Tree {
  const [views, groups] = [group.child('views'), group.child('groups')];
  const view = (name: string): Tree => readView(views.child(name), external.child(name), buffers);
  const subgroup = (name: string): Tree =>
    readGroup(groups.child(name), external.child(name), buffers);
  if (isTreeList(views.tree) || isTreeList(groups.tree))
    return [...views.names.map(view), ...groups.names.map(subgroup)];
  return new LazyObject([...views.names, ...groups.names], (name) =>
    views.has(name) ? view(name) : subgroup(name),
  );
}

/** The tree at `node`, with each Sidre store in it as the tree that it holds. */
function translate(node: TreeCursor): Tree {
  const store = node.child('sidre');
  if (node.has('sidre')) return readGroup(store, store.child('external'), store.child('buffers'));
  const { names } = node;
  return names.length > 0
    ? new LazyObject(names, (name) => translate(node.child(name)))
    : node.tree!;
}

/**
 * Axom's `sidre_hdf5` protocol, for reading. To open a data file without its root, put this before
 * `hdf5Protocol`.
 */
export const sidreHdf5Protocol: Protocol = {
  name: 'sidre_hdf5',
  async recognizes(source) {
    if (!(await hdf5Protocol.recognizes(source))) return false;
    // Without direct access, this and then the opening would each load the whole file.
    if (!source.readInto && /\.root$/i.test(source.name)) return false;
    const file = await hdf5Protocol.open(source);
    try {
      const top = new TreeCursor(file.tree);
      const holder = top.child(top.names.find((name) => name.startsWith('datagroup')) ?? '');
      return !top.has('blueprint_index') && [top, holder].some((node) => node.has('sidre'));
    } finally {
      file.close();
    }
  },
  async open(source) {
    const file = await hdf5Protocol.open(source);
    try {
      return {
        tree: translate(new TreeCursor(file.tree, { file: source.name })),
        close: () => file.close(),
      };
    } catch (error) {
      file.close();
      throw error;
    }
  },
};
