/** Says that a body is outside the subset. The compiler adds the worklet's name. */
export class Refusal extends Error {
  /** The source text at fault. The innermost construct being translated fills it in. */
  excerpt: string | undefined;

  constructor(
    readonly problem: string,
    readonly remedy: string,
  ) {
    super(problem);
  }
}

/** Refuses a body, saying what is wrong and the way round it. */
export function refuse(problem: string, remedy: string): never {
  throw new Refusal(problem, remedy);
}

const BUILD_ON_HOST = 'Do it before calling invoke, and pass in the result.';
const CLOSURE = [
  'a function inside a body',
  'Define it outside, list it in `uses`, and pass it what it needs.',
] as const;
const TEXT = ['text', 'Use numbers; only raise() takes a string literal.'] as const;

const constructs: Readonly<Record<string, readonly [name: string, remedy: string]>> = {
  ArrowFunctionExpression: CLOSURE,
  FunctionExpression: CLOSURE,
  FunctionDeclaration: CLOSURE,
  TemplateLiteral: TEXT,
  TaggedTemplateExpression: TEXT,
  ThisExpression: ['`this`', 'Pass values as arguments, or list them in `uses`.'],
  ThrowStatement: [
    '`throw`',
    "Take `raise` from the body's first parameter, and call raise('message').",
  ],
  TryStatement: ['`try`', 'Nothing in a worklet throws; test with `if` instead.'],
  ForInStatement: ['`for…in`', 'Use `for…of` or a counting loop.'],
  ChainExpression: ['optional chaining', 'Nothing in a worklet is undefined; use a plain `.`.'],
  RestElement: ['a rest element', 'Name each part.'],
  AwaitExpression: ['`await`', BUILD_ON_HOST],
  DebuggerStatement: ['`debugger`', "Run the worklet with { device: 'debug' }."],
};

/** Refuses a kind of syntax. */
export function refuseSyntax(type: string): never {
  const [name, remedy] = constructs[type] ?? [`a ${type}`, BUILD_ON_HOST];
  return refuse(`${name} is not allowed`, remedy);
}
