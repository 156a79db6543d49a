import { operations, type OperationName } from "./operations.js";

/** Where a formula is evaluated, beside the point itself. The object is reused: read it, but do not keep it. */
export interface Place {
  /** The index of the cell in the mesh. */
  readonly cell: number;
  /** On a face, the unit normal that points out of `cell`. */
  readonly normal?: ArrayLike<number>;
}

/** A JavaScript function that stands in for a formula. In 2D, z is 0. */
export type PointFunction = (x: number, y: number, z: number, at: Place) => number;

/** A formula of a point, ready to be differentiated or compiled. It never changes, and what it holds is private. */
export interface Expression {
  /** Only tells the type from others. It has no value. */
  readonly opaque?: never;
  /** @internal */
  readonly kind: Tree["kind"];
}

/** What an expression is. Subtrees may be shared. */
export type Tree =
  | { readonly kind: "constant"; readonly value: number }
  | { readonly kind: "coordinate" | "normal"; readonly axis: number }
  | {
      readonly kind: "call";
      readonly name: OperationName;
      readonly operands: readonly Tree[];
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

export const opaque = (tree: Tree): Expression => tree;

/** The expression that has this value everywhere. */
export function constant(value: number): Expression {
  return opaque({ kind: "constant", value });
}

export const ZERO = constant(0);
export const ONE = constant(1);

/** x, y or z, for `axis` 0, 1 or 2. */
export function coordinate(axis: number): Expression {
  return opaque({ kind: "coordinate", axis });
}

/** nx, ny or nz, for `axis` 0, 1 or 2. */
export function normal(axis: number): Expression {
  return opaque({ kind: "normal", axis });
}

/** A function as part of a formula. `label` names it in messages. It has a derivative only if `gradient` is given. */
export function external(label: string, evaluate: PointFunction, gradient?: readonly Expression[]): Expression {
  return opaque({ kind: "external", label, evaluate, gradient });
}

/** Applies an operator or a built-in function. Constants are folded, and zeros and ones dropped. */
export function call(name: OperationName, ...expressions: Expression[]): Expression {
  const operands = expressions as Tree[];
  if (operands.every((operand) => operand.kind === "constant")) {
    return constant(operations[name].evaluate(...operands.map((operand) => operand.value)));
  }
  const depth = 1 + Math.max(...operands.map((operand) => (operand.kind === "call" ? operand.depth : 0)));
  return shortcut(name, operands) ?? opaque({ kind: "call", name, operands, depth });
}

export function equals(expression: Expression, value: number): boolean {
  return constantValue(expression) === value;
}

/** The value of an expression that is a constant, and otherwise `undefined`. */
export function constantValue(expression: Expression): number | undefined {
  const tree = expression as Tree;
  return tree.kind === "constant" ? tree.value : undefined;
}

/** The expression with each constant, coordinate and external function replaced. */
export function replaceLeaves(expression: Expression, replace: (leaf: Expression) => Expression): Expression {
  const known = new Map<Tree, Expression>();
  const visit = (tree: Tree): Expression => {
    if (tree.kind !== "call") return replace(tree);
    if (!known.has(tree)) known.set(tree, call(tree.name, ...tree.operands.map(visit)));
    return known.get(tree)!;
  };
  return visit(expression as Tree);
}

function shortcut(name: OperationName, [a, b, c]: Tree[]): Expression | undefined {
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
