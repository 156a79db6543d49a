import fc from "fast-check";
import * as mathjs from "mathjs/number";
import { describe, expect, it } from "vitest";
import { compile, constant, differentiate, FormulaError, parse } from "../src/index.js";
import { coordinate } from "../src/expression.js";
import { call, DerivativeError, describeUnknown, external, normal } from "../src/internal.js";
import { functions } from "../src/operations.js";

function valueOf(expression, point = [0.3, 0.7, 1.1], at = { cell: 0 }) {
  const values = new Float64Array(1);
  compile([expression])(Float64Array.from(point), 1, at, values);
  return values[0];
}

describe("parse", () => {
  it.each([
    ["-x^2", -4],
    ["(-x)^2", 4],
    ["x^y^2", 512],
    ["x**-1", 0.5],
    ["x - y - z", -6],
    ["z / x / x", 1.25],
    ["x--y", 5],
    [".5e1 * x + 1.", 11],
    ["x^7", 128],
    ["1 < x < y", 1],
    ["1 < z < y", 0],
    ["not x > y and z == 5", 1],
    ["x > y or y > z", 0],
    ["x and y", 1],
    ["x != 2 or z", 1],
    ["if(x <= 2, y, z)", 3],
    ["max(x, z, y)", 5],
    ["hypot(x, y, 6)", 7],
    ["atan2(x, -x) / pi", 0.75],
    ["ln(e^x)", 2],
    ["floor(-z / x)", -3],
    ["x < 0 and log(-x) > 0", 0],
    ["if(x > 0, 1, sqrt(-x))", 1],
  ])("%s is %d at (2, 3, 5), compiled or folded", (formula, expected) => {
    expect(valueOf(parse(formula), [2, 3, 5])).toBeCloseTo(expected, 13);
    const folded = parse(formula.replace(/\b[xyz]\b/g, (name) => ({ x: "2", y: "3", z: "5" })[name]));
    expect(folded).toEqual({ kind: "constant", value: expect.closeTo(expected, 13) });
  });

  it("agrees with mathjs on random formulas", () => {
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom("x", "y", "z", "2", "0.25", "pi", "x^2", "-y^3", "2^-z"),
        fc.tuple(tie("formula"), fc.constantFrom(" + ", " - ", " * "), tie("formula")).map((parts) => parts.join("")),
        fc.tuple(fc.constantFrom("", "sin", "cos", "tanh", "abs", "-"), tie("formula")).map(([f, a]) => `${f}(${a})`),
        tie("formula").map((a) => `${a} / z`),
      ),
    }));
    const check = (text) => {
      expect(valueOf(parse(text))).toBeCloseTo(mathjs.evaluate(text, { x: 0.3, y: 0.7, z: 1.1 }), 9);
    };
    fc.assert(fc.property(formula, check), { numRuns: 300 });
  });

  it("lets a scope hide every built-in name but the coordinates", () => {
    const scope = new Map(["e", "x", "max"].map((name) => [name, constant(10)]));
    expect(valueOf(parse("e + x + max(max, 1)", scope))).toBe(20.3);
  });

  it("does not let a comparison hide a NaN", () => {
    expect(valueOf(parse("if(sqrt(-x) > 1, 1, 2)"))).toBeNaN();
  });

  it.each([
    ["", 0, "the formula ends"],
    ["1 +", 3, "the formula ends"],
    ["2x", 1, "write * to multiply"],
    ["2,5", 1, "with a point"],
    ["sin(pi*x", 3, "never closed"],
    ["x)", 1, 'found ")"'],
    ["1 + sni(x)", 4, 'Did you mean "sin"'],
    ["2*PI", 2, 'Did you mean "pi"'],
    ["sin x", 0, "write sin(…)"],
    ["atan2(x)", 0, "2 arguments, not 1"],
    ["x = 1", 2, "write =="],
    ["constructor(1)", 0, "unknown function"],
    ["x.y", 1, "unexpected character"],
    ["__proto__", 0, "unknown name"],
    ["(".repeat(5000), 200, "nested"],
    ["x" + "+x".repeat(50_000), 0, "group them"],
  ])("refuses case %# at its position", (formula, position, reason) => {
    expect(() => parse(formula)).toThrow(expect.objectContaining({ name: "FormulaError", position }));
    expect(() => parse(formula)).toThrow(reason);
  });

  it("gives a formula or a FormulaError for any text", () => {
    const piece = fc.constantFrom(..."x 1 . e ( ) , + - * ^ < if not and sin ; ` $".split(" "), " ");
    const check = (pieces) => {
      try {
        return typeof valueOf(parse(pieces.join(""))) === "number";
      } catch (error) {
        return error instanceof FormulaError;
      }
    };
    fc.assert(fc.property(fc.array(piece, { maxLength: 8 }), check), { numRuns: 2000 });
  });
});

describe("differentiate", () => {
  const operands = ["0.2 + x*y", "y + x^2", "x*z"];
  const calls = Object.entries(functions).map(([name, { arity }]) =>
    name === "acosh" ? "acosh(2 + x*y)" : `${name}(${operands.slice(0, arity).join(", ")})`,
  );

  it.each([...calls, "x / (y + x^2)", "(x - 1)^3", "-x * (x > 0)", "if(x > y, x, x^3)"])(
    "%s matches a difference quotient",
    (text) => {
      const step = 1e-5;
      for (const expression of [parse(text), differentiate(parse(text), 1)]) {
        const [after, before] = [step, -step].map((shift) => valueOf(expression, [0.3 + shift, 0.7, 1.1]));
        expect(valueOf(differentiate(expression, 0))).toBeCloseTo((after - before) / (2 * step), 7);
      }
    },
  );

  it("differentiates a whole power where its base is zero", () => {
    expect(valueOf(differentiate(differentiate(parse("x^2"), 0), 0), [0, 0, 0])).toBe(2);
  });

  it("takes second derivatives of the longest formula that parses", () => {
    const product = parse("x" + "*x".repeat(599));
    expect(valueOf(differentiate(differentiate(product, 0), 0), [1, 0, 0])).toBe(600 * 599);
  });

  it("refuses a function's derivative only when its value is needed", () => {
    const derivative = differentiate(
      external("exact", (x) => x),
      0,
    );
    expect(valueOf(call("*", constant(0), derivative))).toBe(0);
    expect(() => compile([derivative])).toThrow(DerivativeError);
    expect(
      valueOf(
        differentiate(
          external("exact", (x) => x * x, [parse("2*x")]),
          0,
        ),
      ),
    ).toBe(0.6);
  });
});

it("evaluates several expressions at several points, with the place", () => {
  const values = new Float64Array(6);
  const evaluate = compile([coordinate(2), normal(1), external("f", (x, y, z, at) => x + y + z + at.cell)]);
  evaluate(Float64Array.of(1, 2, 3, 4, 5, 6), 2, { cell: 100, normal: [0, -1] }, values);
  expect([...values]).toEqual([3, -1, 106, 6, -1, 115]);
});

it("suggests a name only when one is near", () => {
  expect(describeUnknown("tag", "lfet", ["left", "top"])).toBe(
    'unknown tag "lfet". Did you mean "left"? Known tags: left, top.',
  );
  expect(describeUnknown("tag", "inlet", ["top"])).toBe('unknown tag "inlet". Known tags: top.');
});

it("refuses the derivative along an axis that does not exist", () => {
  expect(() => differentiate(parse("z"), 3)).toThrow("must be 0, 1 or 2");
});
