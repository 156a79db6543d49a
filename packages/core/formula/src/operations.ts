/** What an operation computes, and the JavaScript that computes the same in compiled code. */
interface Operation {
  readonly arity: number;
  readonly evaluate: (...operands: number[]) => number;
  readonly emit: (...operands: string[]) => string;
}

type MathFunction = { [Name in keyof Math]: Math[Name] extends number | string ? never : Name }[Exclude<
  keyof Math,
  symbol
>];

function math(name: MathFunction, arity = 1): Operation {
  const evaluate: Operation["evaluate"] = Math[name].bind(Math);
  return { arity, evaluate, emit: (...operands) => `Math.${name}(${operands.join(", ")})` };
}

function infix(symbol: string, evaluate: (a: number, b: number) => number): Operation {
  return { arity: 2, evaluate, emit: (a, b) => `${a} ${symbol} ${b}` };
}

/** Truth is 1 and falsehood 0. A NaN is passed on, so that a comparison cannot hide it. */
function test(emit: (a: string, b: string) => string, holds: (a: number, b: number) => boolean): Operation {
  return {
    arity: 2,
    evaluate: (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b))),
    emit: (a, b) => `${a} !== ${a} || ${b} !== ${b} ? NaN : ${emit(a, b)} ? 1 : 0`,
  };
}

// prettier-ignore
const operators = {
  "+": infix("+", (a, b) => a + b),
  "-": infix("-", (a, b) => a - b),
  "*": infix("*", (a, b) => a * b),
  "/": infix("/", (a, b) => a / b),
  negate: { arity: 1, evaluate: (a) => -a, emit: (a) => `-${a}` },
  "<": test((a, b) => `${a} < ${b}`, (a, b) => a < b),
  "<=": test((a, b) => `${a} <= ${b}`, (a, b) => a <= b),
  ">": test((a, b) => `${a} > ${b}`, (a, b) => a > b),
  ">=": test((a, b) => `${a} >= ${b}`, (a, b) => a >= b),
  "==": test((a, b) => `${a} === ${b}`, (a, b) => a === b),
  "!=": test((a, b) => `${a} !== ${b}`, (a, b) => a !== b),
} satisfies Record<string, Operation>;

/** The functions that a formula can name. */
export const functions = {
  if: {
    arity: 3,
    evaluate: (condition, a, b) => (condition ? a : condition === 0 ? b : NaN),
    emit: (condition, a, b) => `${condition} ? ${a} : ${condition} === 0 ? ${b} : NaN`,
  },
  min: math("min", 2),
  max: math("max", 2),
  hypot: math("hypot", 2),
  atan2: math("atan2", 2),
  pow: math("pow", 2),
  abs: math("abs"),
  sign: math("sign"),
  floor: math("floor"),
  ceil: math("ceil"),
  sqrt: math("sqrt"),
  cbrt: math("cbrt"),
  exp: math("exp"),
  log: math("log"),
  ln: math("log"),
  log10: math("log10"),
  log2: math("log2"),
  sin: math("sin"),
  cos: math("cos"),
  tan: math("tan"),
  asin: math("asin"),
  acos: math("acos"),
  atan: math("atan"),
  sinh: math("sinh"),
  cosh: math("cosh"),
  tanh: math("tanh"),
  asinh: math("asinh"),
  acosh: math("acosh"),
  atanh: math("atanh"),
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof operators | keyof typeof functions;

export const operations: Record<OperationName, Operation> = { ...operators, ...functions };
