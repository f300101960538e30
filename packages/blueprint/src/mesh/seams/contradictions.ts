// Where the sets of one domain disagree with those of another.
import type { GridWindow } from '@meshwright/dataset';
import { type Bounds, type Place, unionOfBounds } from '@meshwright/types';
import { domainOfWindow } from '../../ties/among.js';
import type { DomainClaims, GroupClaim, LevelClaim } from './claims.js';
import { areCongruent, distance, type Position, strays, wrapped } from './positions.js';

/** A problem, and the group or window that has it. */
export type Contradiction = readonly [problem: string, place: Place];

type Side = NonNullable<DomainClaims['sets']> & { readonly id: number };

/** Any one or two points are close to a rigid motion of as many others. */
const FEWEST_TO_SHOW_A_MOTION = 3;

const spelled = (point: Position): string => `(${point.join(', ')})`;

/** The position of each point that `groups` list, once. */
function positionsIn(groups: readonly GroupClaim[]): Position[] {
  const found = new Map<number, Position>();
  for (const { ids, coordinates: c } of groups)
    ids!.forEach((id, n) => found.set(id, [c![3 * n], c![3 * n + 1], c![3 * n + 2]]));
  return [...found.values()];
}

/** A point of `own` that `theirs` lack, unless the lists may be the two ends of a period. */
function misplaced(
  own: readonly GroupClaim[],
  theirs: readonly GroupClaim[],
  box: Bounds,
  tolerance: number,
): Position | undefined {
  const [a, b] = [own, theirs].map(positionsIn);
  const apart = strays(a, b, tolerance);
  if (apart.length === 0) return undefined;
  // Two domains may meet both in place and across periods, even within one group.
  const isPeriodic =
    areCongruent(a, b, tolerance) ||
    (apart.length >= FEWEST_TO_SHOW_A_MOTION &&
      areCongruent(apart, strays(b, a, tolerance), tolerance)) ||
    strays(wrapped(apart, box, tolerance), wrapped(b, box, tolerance), tolerance).length === 0 ||
    own.every((group) =>
      theirs.some((other) => areCongruent(positionsIn([group]), positionsIn([other]), tolerance)),
    );
  return isPeriodic ? undefined : apart[0];
}

/** Whether two windows span as many cells, turned in any way, if either is refined by a ratio. */
function windowsFit(a: GridWindow, b: GridWindow): boolean {
  const spans = ({ dimensions = [] }: GridWindow, ratio: readonly number[] = []): string =>
    dimensions
      .map((points, axis) => Math.max(points - 1, 0) * (ratio[axis] ?? 1))
      .filter((span) => span > 0)
      .sort()
      .join();
  if (!a.dimensions || !b.dimensions || spans(a) === spans(b)) return true;
  return [a.ratio, b.ratio].some((r) => spans(a, r) === spans(b) || spans(a) === spans(b, r));
}

function sharedProblem(
  own: readonly GroupClaim[],
  domain: Side,
  other: Side,
  box: Bounds,
): string | undefined {
  const [{ association }] = own;
  const theirs = other.groups.filter(
    (group) => group.association === association && group.neighbors.includes(domain.id),
  );
  if (theirs.length === 0) {
    if (own.every(({ ids }) => ids?.length === 0)) return undefined;
    return `Domain ${other.id} is a neighbour here, but none of its groups names domain ${domain.id}.`;
  }
  if (association === 'cell') return undefined;
  for (const { windows } of own) {
    const [a, b] = [domain, other].map(({ id }) => windows.find((w) => domainOfWindow(w) === id));
    if (a && b && !windowsFit(a, b))
      return `The windows ${a.name} and ${b.name} have ${a.dimensions!.join(' × ')} and ${b.dimensions!.join(' × ')} points, which do not fit under their ratio.`;
  }
  const both = [...own, ...theirs];
  if (!both.every(({ ids }) => ids)) return undefined;
  const [here, there] = [own, theirs].map((groups) => groups.flatMap(({ ids }) => [...ids!]));
  const counts = [here, there].map((ids) => new Set(ids).size);
  if (here.length !== there.length && counts[0] !== counts[1])
    return `Domain ${domain.id} lists ${counts[0]} points that it shares with domain ${other.id}, which lists ${counts[1]} at ${theirs[0].place.at}.`;
  if (!both.every(({ coordinates }) => coordinates)) return undefined;
  const stray = misplaced(own, theirs, box, Math.max(domain.tolerance, other.tolerance));
  return (
    stray &&
    `Domain ${domain.id} shares its point at ${spelled(stray)} with domain ${other.id}, which lists none there at ${theirs[0].place.at}. Nor are the two lists a period apart.`
  );
}

function levelProblem(own: LevelClaim, domain: Side, other: Side): string | undefined {
  // Windows may reach into ghost layers, which the other level knows nothing of.
  if (domain.hasGhosts || other.hasGhosts) return undefined;
  const answers = other.levels.filter(
    ({ domainId, relation }) => domainId === domain.id && relation !== own.relation,
  );
  if (answers.length === 0) {
    const expected = own.relation === 'child' ? 'parent' : 'child';
    return `Domain ${other.id} is a ${own.relation} here, but none of its windows has domain ${domain.id} as a ${expected}.`;
  }
  const { block } = own;
  if (!block || own.relation === 'parent' || answers.some((each) => !each.block)) return undefined;
  const refined = block.cells.map((count, axis) => count * block.ratio[axis]);
  const fitting = answers.filter((each) => each.block!.cells.join() === refined.join());
  const { place, block: theirs } = fitting.at(0) ?? answers[0];
  if (fitting.length === 0)
    return `The window has ${block.cells.join(' × ')} cells, or ${refined.join(' × ')} under its ratio, but that of domain ${other.id} has ${theirs!.cells.join(' × ')} at ${place.at}.`;
  const tolerance = Math.max(domain.tolerance, other.tolerance);
  const isElsewhere = ({ block: each }: LevelClaim): boolean =>
    each!.ends.some((end, n) => distance(end, block.ends[n]) > tolerance);
  if (!fitting.every(isElsewhere)) return undefined;
  const [here, there] = [block, theirs!].map(({ ends }) => ends.map(spelled).join(' to '));
  return `The window reaches from ${here}, but that of domain ${other.id} from ${there} at ${place.at}.`;
}

/**
 * All that is wrong between the domains of one mesh.
 *
 * @param isWhole - Whether these are all its domains, so that no other may be named.
 */
export function* contradictions(
  claims: readonly DomainClaims[],
  isWhole: boolean,
): Iterable<Contradiction> {
  const ids = new Set(claims.map(({ id }) => id));
  const sides = claims.flatMap(({ id, sets }) => (sets ? { id, ...sets } : []));
  const byId = new Map(sides.map((side) => [side.id, side]));
  const box = unionOfBounds(sides.flatMap(({ bounds }) => (bounds ? [bounds] : [])));

  function* check(
    id: number,
    place: Place,
    problemWith: (other: Side) => string | undefined,
  ): Iterable<Contradiction> {
    const other = byId.get(id);
    const problem = other && problemWith(other);
    if (problem) yield [problem, place];
    if (isWhole && !ids.has(id)) yield [`There is no domain ${id}.`, place];
  }

  for (const domain of sides) {
    for (const association of ['point', 'cell']) {
      const groups = domain.groups.filter((group) => group.association === association);
      for (const id of new Set(groups.flatMap(({ neighbors }) => [...neighbors]))) {
        if (id === domain.id) continue;
        const own = groups.filter(({ neighbors }) => neighbors.includes(id));
        yield* check(id, own[0].place, (other) => sharedProblem(own, domain, other, box));
      }
    }
    for (const own of domain.levels)
      yield* check(own.domainId, own.place, (other) => levelProblem(own, domain, other));
  }
}
