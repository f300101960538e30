// WGSL functions that give JavaScript's meaning to what WGSL leaves open or lacks.
// A 64-bit integer is a vec2u, low word first.

const functions: Readonly<Record<string, string>> = {
  // WGSL refuses NaN and the infinities in constant expressions, and may assume that x == x.
  unknown: 'fn unknown(bits: u32) -> u32 { return bits; }',
  floatOf: 'fn floatOf(bits: u32) -> f32 { return bitcast<f32>(bits); }',
  isNaN: 'fn isNaN(x: f32) -> bool { return (bitcast<u32>(x) & 0x7fffffffu) > 0x7f800000u; }',
  isFinite: 'fn isFinite(x: f32) -> bool { return (bitcast<u32>(x) & 0x7fffffffu) < 0x7f800000u; }',
  isTruthy: `fn isTruthy(x: f32) -> bool { return (x != 0.0) & !isNaN(x); }`,
  minFloat:
    'fn minFloat(a: f32, b: f32) -> f32 { return select(select(a, b, b < a), b, isNaN(b)); }',
  maxFloat:
    'fn maxFloat(a: f32, b: f32) -> f32 { return select(select(a, b, b > a), b, isNaN(b)); }',
  signFloat: 'fn signFloat(x: f32) -> f32 { return select(sign(x), x, isNaN(x)); }',
  roundUp:
    'fn roundUp(x: f32) -> f32 { let low = floor(x); return select(low, low + 1.0, x - low >= 0.5); }',
  square: 'fn square(x: f32) -> f32 { return x * x; }',
  cbrt: 'fn cbrt(x: f32) -> f32 { return select(sign(x) * pow(abs(x), 1.0 / 3.0), 0.0, x == 0.0); }',
  log10: 'fn log10(x: f32) -> f32 { return log2(x) * 0.30102999566; }',
  log1p:
    'fn log1p(x: f32) -> f32 { return select(log(1.0 + x), x * (1.0 - x * (0.5 - x / 3.0)), abs(x) < 0.01); }',
  expm1:
    'fn expm1(x: f32) -> f32 { return select(exp(x) - 1.0, x * (1.0 + x * (0.5 + x / 6.0)), abs(x) < 0.01); }',
  angle: `fn angle(y: f32, x: f32) -> f32 {
  if (x == 0.0) { return sign(y) * 1.57079632679; }
  if (y == 0.0) { return select(0.0, 3.14159265359, x < 0.0); }
  return atan2(y, x);
}`,
  power: `fn power(base: f32, exponent: f32) -> f32 {
  let whole = exponent == trunc(exponent);
  if (whole && abs(exponent) <= 64.0) {
    var result = 1.0;
    var factor = base;
    for (var left = u32(abs(exponent)); left > 0u; left >>= 1u) {
      if ((left & 1u) == 1u) { result *= factor; }
      factor *= factor;
    }
    return select(result, 1.0 / result, exponent < 0.0);
  }
  if (base == 0.0) { return select(0.0, floatOf(0x7f800000u), exponent < 0.0); }
  if (base < 0.0 && !whole) { return floatOf(0x7fc00000u); }
  return select(1.0, -1.0, base < 0.0 && exponent % 2.0 != 0.0) * pow(abs(base), exponent);
}`,

  // As functions, so that a constant divisor of 0 is no compile error.
  truncDivide: 'fn truncDivide(a: i32, b: i32) -> i32 { return select(a / b, 0, b == 0); }',
  floorDivide: `fn floorDivide(a: i32, b: i32) -> i32 { return truncDivide(a, b) - i32((a % b != 0) & ((a ^ b) < 0)); }`,
  ceilDivide:
    'fn ceilDivide(a: i32, b: i32) -> i32 { return truncDivide(a, b) + i32(a % b != 0 && (a ^ b) >= 0); }',
  roundDivide:
    'fn roundDivide(a: i32, b: i32) -> i32 { let low = floorDivide(a, b); let rest = abs(a - low * b); return low + i32(b != 0 && rest >= abs(b) - rest); }',
  truncDivideUnsigned:
    'fn truncDivideUnsigned(a: u32, b: u32) -> u32 { return select(a / b, 0u, b == 0u); }',
  floorDivideUnsigned:
    'fn floorDivideUnsigned(a: u32, b: u32) -> u32 { return truncDivideUnsigned(a, b); }',
  ceilDivideUnsigned:
    'fn ceilDivideUnsigned(a: u32, b: u32) -> u32 { return truncDivideUnsigned(a, b) + u32(a % b != 0u); }',
  roundDivideUnsigned:
    'fn roundDivideUnsigned(a: u32, b: u32) -> u32 { return truncDivideUnsigned(a, b) + u32(b != 0u && a % b >= b - a % b); }',
  remainder: 'fn remainder(a: i32, b: i32) -> i32 { return a % b; }',
  remainderUnsigned: 'fn remainderUnsigned(a: u32, b: u32) -> u32 { return a % b; }',

  widen: 'fn widen(x: i32) -> vec2u { return vec2u(u32(x), u32(x >> 31u)); }',
  add64:
    'fn add64(a: vec2u, b: vec2u) -> vec2u { let low = a.x + b.x; return vec2u(low, a.y + b.y + u32(low < a.x)); }',
  negate64: 'fn negate64(a: vec2u) -> vec2u { return add64(~a, vec2u(1u, 0u)); }',
  subtract64: 'fn subtract64(a: vec2u, b: vec2u) -> vec2u { return add64(a, negate64(b)); }',
  multiply64: `fn multiply64(a: vec2u, b: vec2u) -> vec2u {
  let halves = vec4u(a.x & 0xffffu, a.x >> 16u, b.x & 0xffffu, b.x >> 16u);
  let middle = halves.y * halves.z + ((halves.x * halves.z) >> 16u);
  let carried = halves.x * halves.w + (middle & 0xffffu);
  return vec2u(a.x * b.x, halves.y * halves.w + (middle >> 16u) + (carried >> 16u) + a.x * b.y + a.y * b.x);
}`,
  // Gives -1, 0 or 1. Either side may be signed.
  compare64: `fn compare64(a: vec2u, aSigned: bool, b: vec2u, bSigned: bool) -> i32 {
  let bySign = i32(bSigned & (b.y >= 0x80000000u)) - i32(aSigned & (a.y >= 0x80000000u));
  let byWord = vec2i(a > b) - vec2i(a < b);
  return sign(4 * bySign + 2 * byWord.y + byWord.x);
}`,
  unsignedToFloat:
    'fn unsignedToFloat(a: vec2u) -> f32 { return f32(a.y) * 4294967296.0 + f32(a.x); }',
  signedToFloat:
    'fn signedToFloat(a: vec2u) -> f32 { return select(unsignedToFloat(a), -unsignedToFloat(negate64(a)), a.y >= 0x80000000u); }',
  // Drops the fraction and wraps, as a typed array does.
  floatTo64: `fn floatTo64(x: f32) -> vec2u {
  let size = select(0.0, trunc(abs(x)), isFinite(x));
  let high = floor(size / 4294967296.0);
  let wrapped = vec2u(u32(size - high * 4294967296.0), u32(high - floor(high / 4294967296.0) * 4294967296.0));
  return select(wrapped, negate64(wrapped), x < 0.0);
}`,
  floatToInt: `fn floatToInt(x: f32) -> i32 {
  let size = select(0.0, abs(x), isFinite(x));
  let wrapped = i32(u32(size - floor(size / 4294967296.0) * 4294967296.0));
  return select(wrapped, -wrapped, x < 0.0);
}`,
};

/** `source`, with the definitions of the library functions that it calls. */
export function withLibrary(source: string): string {
  const needed = new Set<string>();
  const visit = (text: string): void => {
    for (const [, name] of text.matchAll(/(\w+)\(/g)) {
      if (!Object.hasOwn(functions, name) || needed.has(name)) continue;
      needed.add(name);
      visit(functions[name]);
    }
  };
  visit(source);
  return [...[...needed].map((name) => functions[name]), source].join('\n');
}
