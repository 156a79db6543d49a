import { call, constant, equals, ONE, opaque, ZERO, type Expression, type Tree } from "./expression.js";
import type { OperationName } from "./operations.js";

/** The derivative ∂/∂x, ∂/∂y or ∂/∂z, for `axis` 0, 1 or 2. Steps and kinks are differentiated piece by piece. */
export function differentiate(expression: Expression, axis: number): Expression {
  if (axis !== 0 && axis !== 1 && axis !== 2) throw new RangeError(`The axis must be 0, 1 or 2, not ${axis}.`);
  // Shared subtrees stay shared, so that repeated derivatives do not grow exponentially.
  const known = new Map<Tree, Expression>();
  const derivative = (node: Tree): Expression => {
    switch (node.kind) {
      case "constant":
      case "normal":
        return ZERO;
      case "coordinate":
        return node.axis === axis ? ONE : ZERO;
      case "external":
        return node.gradient?.[axis] ?? opaque({ kind: "unavailable", label: node.label });
      case "unavailable":
        return node;
      case "call": {
        const result = known.get(node) ?? chainRule(node.name, node, node.operands, node.operands.map(derivative));
        known.set(node, result);
        return result;
      }
    }
  };
  return derivative(expression as Tree);
}

const plus = (a: Expression, b: Expression): Expression => call("+", a, b);
const minus = (a: Expression, b: Expression): Expression => call("-", a, b);
const times = (a: Expression, b: Expression): Expression => call("*", a, b);
const over = (a: Expression, b: Expression): Expression => call("/", a, b);
const square = (a: Expression): Expression => times(a, a);

/** The derivative of f = name(a, b, c), given those of the operands. */
function chainRule(
  name: OperationName,
  f: Expression,
  [a, b]: readonly Expression[],
  derivatives: Expression[],
): Expression {
  if (derivatives.every((derivative) => equals(derivative, 0))) return ZERO;
  const [da, db, dc] = derivatives;
  switch (name) {
    case "+":
    case "-":
      return call(name, da, db);
    case "negate":
      return call(name, da);
    case "*":
      return plus(times(da, b), times(a, db));
    case "/":
      return over(minus(da, times(f, db)), b);
    case "pow":
      return plus(times(times(b, call("pow", a, minus(b, ONE))), da), times(times(f, call("log", a)), db));
    case "if":
      return call("if", a, db, dc);
    case "min":
      return call("if", call("<=", a, b), da, db);
    case "max":
      return call("if", call(">=", a, b), da, db);
    case "hypot":
      return over(plus(times(a, da), times(b, db)), f);
    case "atan2":
      return over(minus(times(b, da), times(a, db)), plus(square(a), square(b)));
    case "abs":
      return times(call("sign", a), da);
    case "sqrt":
      return over(da, times(constant(2), f));
    case "cbrt":
      return over(da, times(constant(3), square(f)));
    case "exp":
      return times(f, da);
    case "log":
    case "ln":
      return over(da, a);
    case "log10":
      return over(da, times(constant(Math.LN10), a));
    case "log2":
      return over(da, times(constant(Math.LN2), a));
    case "sin":
      return times(call("cos", a), da);
    case "cos":
      return call("negate", times(call("sin", a), da));
    case "tan":
      return times(plus(ONE, square(f)), da);
    case "asin":
      return over(da, call("sqrt", minus(ONE, square(a))));
    case "acos":
      return call("negate", over(da, call("sqrt", minus(ONE, square(a)))));
    case "atan":
      return over(da, plus(ONE, square(a)));
    case "sinh":
      return times(call("cosh", a), da);
    case "cosh":
      return times(call("sinh", a), da);
    case "tanh":
      return times(minus(ONE, square(f)), da);
    case "asinh":
      return over(da, call("sqrt", plus(square(a), ONE)));
    case "acosh":
      return over(da, call("sqrt", minus(square(a), ONE)));
    case "atanh":
      return over(da, minus(ONE, square(a)));
    case "sign":
    case "floor":
    case "ceil":
    case "<":
    case "<=":
    case ">":
    case ">=":
    case "==":
    case "!=":
      return ZERO;
  }
}
