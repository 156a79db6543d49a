import { DerivativeError } from "./error.js";
import type { Expression, Place, PointFunction, Tree } from "./expression.js";
import { operations } from "./operations.js";

/**
 * Evaluates m expressions at `count` points, which are given as x, y, z triples.
 * Expression j at point i goes to `values[i * m + j]`.
 */
export type Evaluator = (points: Float64Array, count: number, at: Place, values: Float64Array) => void;

/** Whole powers up to this one are multiplied out, which is ten times faster than Math.pow. */
const HIGHEST_EXPANDED_POWER = 16;

/**
 * Compiles expressions into one JavaScript loop, in which each distinct subexpression is computed once. The code
 * is put together from numbers and the table of operations: no text of a formula ever reaches it.
 */
export function compile(expressions: readonly Expression[]): Evaluator {
  const externals: PointFunction[] = [];
  const variables = new Map<string, string>();
  const emitted = new Map<Tree, string>();

  const assign = (code: string): string => {
    const variable = variables.get(code) ?? `v${variables.size}`;
    variables.set(code, variable);
    return variable;
  };

  const power = (base: string, exponent: number): string => {
    if (exponent === 1) return base;
    const half = power(base, exponent >> 1);
    return assign(exponent % 2 ? `${half} * ${half} * ${base}` : `${half} * ${half}`);
  };

  const translate = (node: Tree): string => {
    switch (node.kind) {
      case "constant":
        return `(${Object.is(node.value, -0) ? "-0" : Number(node.value)})`;
      case "coordinate":
        return "xyz"[node.axis];
      case "normal":
        return assign(`at.normal[${Number(node.axis)}] ?? 0`);
      case "external":
        return assign(`externals[${externals.push(node.evaluate) - 1}](x, y, z, at)`);
      case "unavailable":
        throw new DerivativeError(node.label);
      case "call": {
        const operands = node.operands.map(emit);
        const exponent = node.name === "pow" && node.operands[1].kind === "constant" ? node.operands[1].value : 0;
        const expand = Number.isInteger(exponent) && exponent > 0 && exponent <= HIGHEST_EXPANDED_POWER;
        return expand ? power(operands[0], exponent) : assign(operations[node.name].emit(...operands));
      }
    }
  };

  const emit = (node: Tree): string => {
    const code = emitted.get(node) ?? translate(node);
    emitted.set(node, code);
    return code;
  };

  const results = (expressions as readonly Tree[]).map(emit);
  const body = [
    "return (points, count, at, values) => {",
    "for (let i = 0; i < count; i++) {",
    "const x = points[3 * i], y = points[3 * i + 1], z = points[3 * i + 2];",
    ...Array.from(variables, ([code, variable]) => `const ${variable} = ${code};`),
    ...results.map((result, index) => `values[${results.length} * i + ${index}] = ${result};`),
    "}};",
  ];
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see the comment on this function
  const link = new Function("externals", body.join("\n")) as (externals: PointFunction[]) => Evaluator;
  return link(externals);
}
