/**
 * Cuts a loop of `size` vertices into the triangles whose diagonals cost least in all, by dynamic
 * programming over its sub-chains (Klincsek 1980). The triangles keep the loop's direction.
 */
export function triangulateLoop(
  size: number,
  diagonalCost: (a: number, b: number) => number,
): number[][] {
  const solved = new Map<number, { cost: number; triangles: number[][] }>();

  function solve(first: number, last: number): { cost: number; triangles: number[][] } {
    if (last - first < 2) return { cost: 0, triangles: [] };
    let best = solved.get(first * size + last);
    if (best) return best;
    for (let apex = first + 1; apex < last; apex++) {
      const [left, right] = [solve(first, apex), solve(apex, last)];
      const cost =
        left.cost + right.cost + (last - first < size - 1 ? diagonalCost(first, last) : 0);
      if (best && best.cost <= cost) continue;
      best = { cost, triangles: [...left.triangles, [first, apex, last], ...right.triangles] };
    }
    solved.set(first * size + last, best!);
    return best!;
  }

  return solve(0, size - 1).triangles;
}
