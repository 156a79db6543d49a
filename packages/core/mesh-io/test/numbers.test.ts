import fc from "fast-check";
import { expect, it } from "vitest";
import { Scanner } from "../src/scanner.js";

const read = (text) => new Scanner(Buffer.from(`${text}\n`)).number("a number");

it("reads each number as the engine does, to the last bit", () => {
  const digits = (maxLength) =>
    fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength, size: "max" });
  const written = fc
    .tuple(fc.constantFrom("", "-", "+"), digits(4), digits(20), fc.constantFrom("", "e-003", "E+5", "e-9"))
    .map(([sign, whole, fraction, exponent]) => `${sign}${whole}.${fraction}${exponent}`);
  const check = (text) => Object.is(read(text), Number(text));
  fc.assert(fc.property(fc.noBias(written), check), { numRuns: 5000 });
  // Halfway between two doubles, and next to that.
  const hard = [
    "9007199254740993",
    "9007199254740995",
    "9007199254740993.0001",
    "4503599627370496.5",
    "4503599627370497.5",
  ];
  expect([...hard, "1e308", "5e-324", ".5", "5.", "-0"].filter((text) => !check(text))).toEqual([]);
});

it.each(["1e", "1e+", "e5", ".", "-", "1.2.3", "1e5x", "1e999"])("refuses %s", (text) => {
  expect(() => read(text)).toThrow(`expected a number, but found "${text}"`);
});
