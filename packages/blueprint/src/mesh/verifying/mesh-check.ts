import { type Place } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import type { TreeCursor } from '../../tree/cursor.js';
import type { MeshDomain } from '../reading/domain.js';
import { optionalText } from '../reading/field.js';
import { claimsOf, type DomainClaims } from '../seams/claims.js';
import { contradictions } from '../seams/contradictions.js';
import {
  ASSOCIATIONS,
  COORDSET_TYPES,
  type Section,
  SECTIONS,
  TOPOLOGY_TYPES,
} from '../vocabulary.js';
import { checkCoordset, checkTopology, type EntryCheck } from './geometry.js';
import type { Problems } from './problems.js';
import { checkAdjset, checkField, checkMatset, checkNestset, checkSpecset } from './values.js';

const CHECKS: Record<Section, EntryCheck> = {
  coordsets: checkCoordset,
  topologies: checkTopology,
  matsets: checkMatset,
  specsets: checkSpecset,
  fields: checkField,
  adjsets: checkAdjset,
  nestsets: checkNestset,
};

const WORDS = [...ASSOCIATIONS, ...COORDSET_TYPES, ...TOPOLOGY_TYPES];

/** What the index and all domains should agree on about an entry. */
function traitsOf(section: Section, node: TreeCursor): [key: string, value: string | undefined][] {
  const word = (key: string): string | undefined => node.child(key).nearest(WORDS);
  const text = (key: string): string | undefined => optionalText(node.child(key));
  const counted = node.child('number_of_components').tree;
  const components = node.has('values')
    ? node.child('values').names.length || 1
    : isTypedArray(counted)
      ? Number(counted[0])
      : undefined;
  return [
    ['association', word('association')],
    ...['coordset', 'topology', 'matset', 'basis'].map((key): [string, string | undefined] => [
      key,
      text(key),
    ]),
    [
      'values',
      section === 'fields' && components !== undefined ? `${components} components` : undefined,
    ],
  ];
}

/** Checks the domains of one mesh, one at a time, and then how they fit together. */
export class MeshCheck {
  readonly #ids = new Set<number>();
  /** The first value met of each trait of each entry. An entry is here once a domain has it. */
  readonly #traits = new Map<string, Map<string, string | undefined>>();
  /** Each domain that another names, and the first place that does. */
  readonly #named = new Map<number, Place>();
  /** What the domains say of each other, by topology. */
  readonly #claims = new Map<string, DomainClaims[]>();

  constructor(private readonly problems: Problems) {}

  /** @param id - The domain's id, where an index or its position gives it one. */
  add(domain: MeshDomain, id: number): void {
    const { problems } = this;
    const own = this.#checkState(domain, id);
    for (const section of SECTIONS) {
      for (const name of problems.check(domain.stateNode, () => domain.names(section)) ?? []) {
        const node = domain.entry(section, name);
        problems.check(node, () => CHECKS[section](domain, name, node.object(), problems));
        problems.check(node, () =>
          this.#compare(section, name, node, domain.indexEntry(section, name)),
        );
        problems.check(node, () => this.#noteNeighbors(section, node));
      }
    }
    for (const name of problems.check(domain.stateNode, () => domain.topologies) ?? [])
      this.#noteClaims(domain, name, own);
  }

  /** Checks that the sets of the domains which have been added agree with each other. */
  checkSeams(): void {
    for (const claims of this.#claims.values())
      for (const [problem, place] of contradictions(claims, false))
        this.problems.add('error', problem, place);
  }

  /** The checks that need every domain of the mesh to have been added. */
  finish(index?: TreeCursor): void {
    for (const [id, place] of this.#named) {
      if (!this.#ids.has(id)) this.problems.add('error', `There is no domain ${id}.`, place);
    }
    for (const section of SECTIONS) {
      for (const [name, node] of index?.child(section).children ?? []) {
        if (this.#traits.has(`${section}/${name}`)) continue;
        const severity = section === 'topologies' ? 'error' : 'warning';
        this.problems.add(severity, 'It is listed, but no domain has it.', node.place);
      }
    }
  }

  /** Gives the id by which other domains name this one. */
  #checkState(domain: MeshDomain, id: number): number {
    const state = domain.stateNode;
    const check = <Result>(key: string, read: (node: TreeCursor) => Result): Result | undefined =>
      this.problems.check(state, () =>
        state.optional?.object().has(key) ? read(state.child(key)) : undefined,
      );
    check('time', (node) => node.number());
    check('cycle', (node) => node.number());
    check('level_id', (node) => node.integer());
    const own = check('domain_id', (node) => node.integer()) ?? id;
    if (this.#ids.has(own)) state.child('domain_id').warn(`Another domain has the id ${own} too.`);
    else if (own !== id) state.child('domain_id').warn(`The index gives this domain the id ${id}.`);
    this.#ids.add(own).add(id);
    return own;
  }

  #noteClaims(domain: MeshDomain, topology: string, id: number): void {
    const claims = this.problems.check(domain.entry('topologies', topology), () =>
      claimsOf(domain, topology, domain.toDataSet(topology, { fields: [] }), id),
    );
    if (!this.#claims.has(topology)) this.#claims.set(topology, []);
    if (claims) this.#claims.get(topology)!.push(claims);
  }

  #compare(section: Section, name: string, node: TreeCursor, indexed?: TreeCursor): void {
    const key = `${section}/${name}`;
    const first = this.#traits.get(key) ?? new Map(indexed && traitsOf(section, indexed));
    this.#traits.set(key, first);
    for (const [trait, value] of traitsOf(section, node)) {
      const expected = first.get(trait) ?? value;
      first.set(trait, expected);
      if (value === undefined || value === expected) continue;
      const source = indexed ? 'the index or an earlier domain' : 'an earlier domain';
      node.child(trait).warn(`This has ${value}, but ${source} has ${expected}.`);
    }
  }

  #noteNeighbors(section: Section, node: TreeCursor): void {
    if (section !== 'adjsets' && section !== 'nestsets') return;
    const [parts, key] = section === 'adjsets' ? ['groups', 'neighbors'] : ['windows', 'domain_id'];
    for (const [, part] of node.child(parts).children) {
      for (const id of part.child(key).numbers()) {
        if (!this.#named.has(Number(id))) this.#named.set(Number(id), part.child(key).place);
      }
    }
  }
}
