import fc from "fast-check";
import { expect, it } from "vitest";
import { compile, constant, FormulaError, parse } from "../src/index.js";
import { toName } from "../src/internal.js";

const scope = new Map([
  ["k₁", constant(7)],
  ["α", constant(3)],
]);
const [x, y] = [0.3, 0.7];
const { PI, sin, exp, sqrt } = Math;

function valueOf(formula) {
  const values = new Float64Array(1);
  compile([parse(formula, scope)])(Float64Array.of(x, y, 0), 1, { cell: 0 }, values);
  return values[0];
}

it.each([
  ["2π²·sin(πx)×sin(π y)", 2 * PI ** 2 * sin(PI * x) * sin(PI * y)],
  ["−x² − y¹⁰ + 1.5×10⁻³ + 2e−3", -(x ** 2) - y ** 10 + 0.0035],
  ["sin²(x) ÷ √(x + y)⋅eˣ⁺ʸ", (sin(x) ** 2 / sqrt(x + y)) * exp(x + y)],
  ["𝑠𝑖𝑛\u2061(𝜋𝑥) ∗ k₁ – α", sin(PI * x) * 7 - 3],
  ["(0 ≤ x ≤ 1) + (x ≠ y) + x/π", 2 + x / PI],
])("reads %s as it is printed", (formula, value) => {
  expect(valueOf(formula)).toBeCloseTo(value, 13);
});

it.each([
  ["2x", "write * to multiply"],
  ["1/2π", "write * to multiply"],
  ["x^2π", "write * to multiply"],
  ["√2π", "write * to multiply"],
  ["2,5", "decimals are written with a point"],
  ["sin⁻¹(x)", "sin is a function"],
  ["\\pi", "without the backslash"],
  ["x+".repeat(100_001), "longer than the limit of 200000 characters"],
  ["(".repeat(100_000), "nested deeper than the limit of 200"],
  ["√".repeat(100_000), "nested deeper than the limit of 200"],
])("refuses formula %# with the fix or the limit", (formula, message) => {
  expect(() => parse(formula)).toThrow(message);
});

it("gives an expression or a typed error for a formula cut or changed anywhere", () => {
  const whole = "if(x ≤ .5e−1 and not y, 2π²·sin²(πx), −√(k₁)**max(x, y⁻¹, 3))";
  const character = fc.oneof(fc.constantFrom(...whole, "𝜋", ""), fc.string({ unit: "binary", maxLength: 1 }));
  const check = (at, replacement) => {
    try {
      valueOf(whole.slice(0, at) + (replacement === null ? "" : replacement + whole.slice(at + 1)));
    } catch (error) {
      expect(error).toBeInstanceOf(FormulaError);
    }
  };
  fc.assert(fc.property(fc.nat(whole.length), fc.option(character), check), { numRuns: 1000 });
});

it("makes a name that a formula can use from any label", () => {
  expect(["gmsh:physical", "2nd k", "perméabilité", "or"].map(toName)).toEqual([
    "gmsh_physical",
    "_2nd_k",
    "perméabilité",
    "_or",
  ]);
  const check = (label) => {
    const name = toName(label);
    if (!/^[xyz]$/.test(name)) expect(parse(name, new Map([[name, constant(5)]]))).toEqual(constant(5));
  };
  fc.assert(fc.property(fc.string({ unit: "grapheme" }), check), { numRuns: 200 });
});
