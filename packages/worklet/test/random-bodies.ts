// Writes random worklet bodies that cover the subset, as source text.

/** A small seeded generator (xorshift). */
export function randomSource(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  const below = (n) => (next() >>> 4) % n;
  return { below, pick: (items) => items[below(items.length)] };
}

export const helpers = {
  clamp: (x, low, high) => (x < low ? low : x > high ? high : x),
  firstAbove(v, limit) {
    for (let i = 0; i < v.length; i++) if (v[i] > limit) return i;
    return -1;
  },
  bump: function (v, by) {
    v[1] += by;
    return v[1];
  },
  ordered: (a, b) => {
    if (a < b) return [a, b];
    return [b, a];
  },
};

/**
 * A body that takes `{ x, n, p, table, index }` and returns four numbers.
 *
 * @param whole - Keeps all values small and whole, so that 32-bit arithmetic is exact.
 */
export function randomBody(seed, whole = false) {
  const { below, pick } = randomSource(seed);
  let names = 0;

  const index = (scope, depth, length) => `((${number(scope, depth)}) >>> 0) % ${length}`;
  const item = (scope, depth) =>
    pick([
      () => `v[${below(3)}]`,
      () => `v[${index(scope, depth, 3)}]`,
      () => `m[${index(scope, depth, 2)}][${index(scope, depth, 2)}]`,
      () => `local[${index(scope, depth, 4)}]`,
    ])();
  const place = (scope, depth) => (below(2) ? pick(['a', 'b', 'c']) : item(scope, depth));

  function number(scope, depth) {
    const text = anyNumber(scope, depth);
    return whole && depth > 0 ? `((${text} & 15) - 5)` : text;
  }

  function anyNumber(scope, depth) {
    if (depth <= 0)
      return pick([
        ...scope.numbers,
        '0',
        '1',
        '2',
        whole ? '5' : '0.5',
        '7',
        '(-3)',
        'p[1]',
        'w[0]',
      ]);
    const sub = () => number(scope, depth - 1 - below(2));
    return pick([
      () => `(${sub()} ${pick(whole ? ['+', '*'] : ['+', '-', '*', '+', '-', '/', '%'])} ${sub()})`,
      () => `(${sub()} ${pick(['+', '-', '*'])} ${sub()})`,
      () => `(${sub()} ${pick(['&', '|', '^', '<<', '>>', '>>>'])} ${sub()})`,
      () => `(${pick(['-', '~', '+'])} ${sub()})`,
      () => `(${test(scope, depth - 1)} ? ${sub()} : ${sub()})`,
      () => `(${sub()} ${pick(['||', '&&'])} ${sub()})`,
      () => `Math.${pick(['abs', 'floor', 'round', 'sign', 'fround', 'trunc', 'clz32'])}(${sub()})`,
      () => `Math.${pick(['min', 'max', 'imul'])}(${sub()}, ${sub()})`,
      () => item(scope, depth - 1),
      () =>
        `(${place(scope, depth - 2)} ${pick(['=', '+=', whole ? '-=' : '*=', '^=', '||='])} ${sub()})`,
      () => `(${place(scope, depth - 2)}${pick(['++', '--'])})`,
      () => `(${sub()}, ${sub()})`,
      () => `table.get(${index(scope, depth - 1, 5)})`,
      () => `clamp(${sub()}, -4, ${sub()})`,
      () => `firstAbove(${pick(['v', 'p', 'local', 'w'])}, ${sub()})`,
      () => `bump(${pick(['v', 'm[1]', 'local'])}, ${sub()})`,
      () => `ordered(${sub()}, ${sub()})[${below(2)}]`,
    ])();
  }

  function test(scope, depth) {
    const sub = () => number(scope, depth);
    return pick([
      () => `${sub()} ${pick(['<', '<=', '>', '>=', '===', '!=='])} ${sub()}`,
      () => `${sub()} < ${sub()}`,
      () => `!${sub()}`,
      () => `Number.isFinite(${sub()})`,
      () => `(${test(scope, depth - 1)} ${pick(['&&', '||'])} ${sub()} > 1)`,
    ])();
  }

  function block(outer, depth) {
    const scope = { ...outer, numbers: [...outer.numbers] };
    return `{ ${Array.from({ length: 1 + below(3) }, () => statement(scope, depth)).join(' ')} }`;
  }

  function loop(scope, depth) {
    const [i, label] = [`i${names++}`, `loop${names++}`];
    const inner = { ...scope, numbers: [...scope.numbers, i], loops: [...scope.loops, label] };
    const body = block(inner, depth - 1);
    return pick([
      () => `${label}: for (let ${i} = 0; ${i} < ${below(4)}; ${i}++) ${body}`,
      () => `${label}: for (let ${i} = 4; ${i} > 0; ${i} -= 2) ${body}`,
      () => `${label}: for (let ${i} = 0; ${i} < (n & 3); ${i}++) ${body}`,
      () => `${label}: for (const ${i} of ${pick(['v', 'p'])}) ${body}`,
      () => `{ let ${i} = n & 3; ${label}: while (${i}-- > 0) ${body} }`,
      () => `{ let ${i} = 0; ${label}: do ${body} while (++${i} < 2); }`,
    ])();
  }

  function statement(scope, depth) {
    const value = () => number(scope, 2);
    const simple = [
      () => `${place(scope, 1)} ${pick(['=', '+=', '-='])} ${value()};`,
      () => `${pick(['a', 'b', 'c'])} += ${number(scope, 3)};`,
      () =>
        `w = ${pick([`[w[1], ${value()}]`, `ordered(${value()}, w[0])`, `${test(scope, 0)} ? w : [1, a]`])};`,
      () => `[a, b] = [b, ${value()}];`,
      () => {
        const [name, initial] = [`k${names++}`, value()];
        scope.numbers.push(name);
        return `const ${name} = ${initial};`;
      },
      () => `if (${test(scope, 1)} && index % 3 === 0) return [${value()}, b, c, 0];`,
      () =>
        scope.loops.length > 0
          ? `if (${test(scope, 1)}) ${pick(['break', 'continue'])} ${pick(['', ...scope.loops])};`
          : 'c++;',
    ];
    const compound = [
      () => `if (${test(scope, 1)}) ${block(scope, depth - 1)}`,
      () => `if (${test(scope, 1)}) ${block(scope, depth - 1)} else ${block(scope, depth - 1)}`,
      () => loop(scope, depth),
      () => loop(scope, depth),
      () => {
        const arms = pick([
          ['case 0', 'case 1', 'default'],
          ['case 2', 'default', 'case 0'],
          ['case 1', 'case 3'],
        ]);
        const cases = arms.map(
          (arm) => `${arm}: ${block(scope, depth - 1)} ${pick(['break;', ''])}`,
        );
        return `switch (${pick([`${value()} & 3`, '1'])}) { ${cases.join(' ')} }`;
      },
    ];
    return pick(depth > 0 ? [...simple, ...compound] : simple)();
  }

  const scope = { numbers: ['x', 'n', 'index', 'a', 'b', 'c'], loops: [] };
  return `({ x, n, p, table, index }, { clamp, firstAbove, bump, ordered }) => {
    let a = x, b = n, c = 1, w = [p[0], 2];
    const v = [x, 1, p[2]], m = [[1, 2], [n, 4]], local = new Int16Array(4);
    ${block(scope, 2)} ${block(scope, 2)}
    return [a + w[0], b + v[0] + v[1] + v[2], c + m[0][1] + m[1][1], local[0] + local[1] + local[3] + w[1]];
  }`;
}
