import { operations, type OperationName } from "./operations.js";

/** Where a formula is evaluated, beside the point itself. The object is reused: read it, but do not keep it. */
export interface Place {
  readonly cell: number;
  /** On a face, the unit normal that points out of `cell`. */
  readonly normal?: ArrayLike<number>;
}

/** A JavaScript function that stands in for a formula. In 2D, z is 0. */
export type PointFunction = (x: number, y: number, z: number, at: Place) => number;

/** An immutable formula tree. Subtrees may be shared. */
export type Expression =
  | { readonly kind: "constant"; readonly value: number }
  | { readonly kind: "coordinate" | "normal"; readonly axis: number }
  | {
      readonly kind: "call";
      readonly name: OperationName;
      readonly operands: readonly Expression[];
      readonly depth: number;
    }
  | {
      readonly kind: "external";
      readonly label: string;
      readonly evaluate: PointFunction;
      readonly gradient?: readonly Expression[];
    }
  /** The derivative of an external function. It is an error only once someone needs its value. */
  | { readonly kind: "unavailable"; readonly label: string };

export function constant(value: number): Expression {
  return { kind: "constant", value };
}

export const ZERO = constant(0);
export const ONE = constant(1);

/** x, y or z, for `axis` 0, 1 or 2. */
export function coordinate(axis: number): Expression {
  return { kind: "coordinate", axis };
}

/** nx, ny or nz, for `axis` 0, 1 or 2. */
export function normal(axis: number): Expression {
  return { kind: "normal", axis };
}

/** A function as part of a formula. `label` names it in messages. It has a derivative only if `gradient` is given. */
export function external(label: string, evaluate: PointFunction, gradient?: readonly Expression[]): Expression {
  return { kind: "external", label, evaluate, gradient };
}

/** Applies an operator or a built-in function. Constants are folded, and zeros and ones dropped. */
export function call(name: OperationName, ...operands: Expression[]): Expression {
  if (operands.every((operand) => operand.kind === "constant")) {
    return constant(operations[name].evaluate(...operands.map((operand) => operand.value)));
  }
  const depth = 1 + Math.max(...operands.map((operand) => (operand.kind === "call" ? operand.depth : 0)));
  return shortcut(name, operands) ?? { kind: "call", name, operands, depth };
}

export function equals(expression: Expression, value: number): boolean {
  return expression.kind === "constant" && expression.value === value;
}

function shortcut(name: OperationName, [a, b, c]: Expression[]): Expression | undefined {
  switch (name) {
    case "+":
      return equals(a, 0) ? b : equals(b, 0) ? a : undefined;
    case "-":
      return equals(b, 0) ? a : equals(a, 0) ? call("negate", b) : undefined;
    case "*":
      return equals(a, 0) || equals(b, 0) ? ZERO : equals(a, 1) ? b : equals(b, 1) ? a : undefined;
    case "/":
      return equals(a, 0) || equals(b, 1) ? a : undefined;
    case "pow":
      return equals(b, 0) ? ONE : equals(b, 1) ? a : undefined;
    case "if":
      if (a.kind === "constant") return a.value ? b : a.value === 0 ? c : a;
      return b.kind === "constant" && equals(c, b.value) ? b : undefined;
    default:
      return undefined;
  }
}
