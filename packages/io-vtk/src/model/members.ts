// The domains that a file holds or names, and which of them are one mesh.
import type { DataSet, WholeMesh } from '@meshwright/dataset';

/** Reads one domain. */
export type Domain = () => DataSet | Promise<DataSet>;

/** A domain, with what is known of it before it is read. */
export interface Member {
  readonly read: Domain;
  /** Members with the same number are joined. */
  readonly block: number;
  /** The number by which the sets of the others name it. Default: its place. */
  readonly id?: number;
  /** What the nearest index that names it calls it. */
  readonly name?: string;
}

/** All the domains in a file. */
export interface Members extends WholeMesh {
  readonly members: readonly Member[];
  /** Whether any is known to have nesting sets. */
  readonly hasLevels?: boolean;
}

/** `domains` as the pieces of one mesh. */
export function oneMesh(domains: readonly Domain[]): Members {
  return { seams: 'join', members: domains.map((read) => ({ read, block: 0 })) };
}

/** The members of `parts` side by side. Those of a part that lies in a `group` are joined to all in it. */
export function sideBySide(parts: readonly (Members & { readonly group?: object })[]): Members {
  if (parts.length === 1) return parts[0];
  const numbers = new Map<object | string, number>();
  const members = parts.flatMap(({ group, members: own }, n) =>
    own.map((member) => {
      const key = group ?? `${n} ${member.block}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return { ...member, block: numbers.get(key)! };
    }),
  );
  if (numbers.size <= 1) return { seams: 'join', members };
  if (numbers.size === members.length) return { members };
  const inBlock = (member: Member): Member => ({
    ...member,
    async read() {
      const data = await member.read();
      return data.with({ ties: { ...data.ties, block: member.block } });
    },
  });
  return { seams: 'blocks', members: members.map(inBlock) };
}
