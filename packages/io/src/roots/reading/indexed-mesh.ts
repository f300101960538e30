import { MeshDomain, namesIn, SECTIONS, type TreeCursor } from '@meshwright/blueprint/internal';
import { normalizePath } from '../../stores/paths.js';
import type { DataFiles } from './data-files.js';
import { readDomainLayout } from './domain-layout.js';
import type { MeshSource } from './mesh-source.js';

/** A mesh that the `blueprint_index` in `root` describes. */
export function indexedMesh(root: TreeCursor, name: string, files: DataFiles): MeshSource {
  const index = root.child('blueprint_index').child(name).object();
  const pathsIn = (section: TreeCursor): string[] =>
    section.children.map(([, entry]) => entry.child('path').string());
  const coordsetPaths = pathsIn(index.child('coordsets').object());
  const layout = readDomainLayout(root, index);

  // A root that holds its own data names itself, and that name is wrong once it has been renamed.
  const inOneFile =
    layout.count > 0 && layout.locate(0).file === layout.locate(layout.count - 1).file;
  const holdsDomain = (at: string): boolean =>
    inOneFile && coordsetPaths.some((coordset) => root.at(at).at(coordset).exists);

  return {
    name,
    index,
    count: layout.count,
    // An index has the form of a domain, less the arrays.
    catalog: [new MeshDomain(index)],
    idAt: (position) => layout.idAt(position),
    async use(position, action, readsAhead) {
      const { file, path: at } = layout.locate(position);
      const visit = (tree: TreeCursor): ReturnType<typeof action> => {
        const top = tree.at(at);
        if (!top.exists) throw top.expected(`domain ${layout.idAt(position)}`);
        return action(new MeshDomain(top, index), top);
      };
      return holdsDomain(at)
        ? visit(root)
        : files.use(file, visit, readsAhead && namesIn(at).length === 0);
    },
    homes() {
      const state = index.at('state/path').optional?.string() ?? `${coordsetPaths[0]}/../../state`;
      const inner = [
        ...SECTIONS.flatMap((section) => pathsIn(index.child(section))),
        normalizePath(state),
      ];
      const homes = new Set<string>();
      for (let position = 0; inOneFile && position < layout.count; position++) {
        const { path } = layout.locate(position);
        if (!holdsDomain(path)) break;
        for (const each of namesIn(path).length > 0 ? [path] : inner) homes.add(namesIn(each)[0]);
      }
      return homes;
    },
  };
}
