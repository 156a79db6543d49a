// The judging of series, on a paper that is made up.
import { expect, it } from "vitest";
import { PAPERS } from "../src/papers/index.js";
import { formatTerminal } from "../src/reproduce/format.js";
import { reproduce } from "../src/reproduce/reproduce.js";
import { readSeries } from "../src/reproduce/series.js";

/** `outcomes` are by level, and a number stands for the value of the series e. */
function run(printed, outcomes, remark = {}, scope = "default") {
  const experiments = ["1", "2"].map((tables) => ({ tables, title: "" }));
  const outcomeOf = ({ experiment, level }) => outcomes[experiment * 3 + level];
  return reproduce([{ name: "p", printed, remarks: [remark], experiments }], scope, async (tasks) =>
    tasks.map(outcomeOf).map((e) => (typeof e === "number" ? { values: { e } } : e)),
  );
}

it.each([
  ["digits", [16.2, 4, 1], {}, "matches", true],
  ["digits", [16.3, 4, 1], {}, "close", false],
  ["digits", [16, 40, 1], { corrected: { 1: 40 } }, "matches", true],
  ["digits", [1e-8, 0, 1e-13], { isRounding: true }, "matches", true],
  ["digits", [2e-7, 5e-8, 1.25e-8], { isRounding: true }, "differs", false],
  ["close:0.1", [17.9, 4, 1], {}, "close", true],
  ["close:0.1", [18, 4, 1], {}, "same order", false],
  ["close:0.1", [32, 10, 2], { isRandom: true }, "same order", true],
  ["order", [30, 9.1, 2], {}, "same order", true],
  ["order", [30, 9.3, 2], {}, "differs", false],
  ["order", [64, 8, 1], { order: 3 }, "same order", true],
  ["order", [1, 4, 16], {}, "differs", false],
  ["order", [32, 8, -2], {}, "differs", false],
  ["conflict", [32, 8, 2], {}, "differs", true],
  ["conflict", [16, 4, 1], {}, "matches", false],
  ["untested", [], { isInput: true }, "not comparable", true],
  ["digits", [16, NaN, 1], {}, "failed", false],
])(
  "judges a series marked %s with the values %j and the remark %j",
  async (status, values, remark, verdict, isAsExpected) => {
    const { series } = await run(`1: 0 1 2\n  e ${status} 0..2 | 16 4 1`, values, remark);
    expect(series).toMatchObject([{ verdict, isAsExpected }]);
  },
);

it("takes a proven order as a lower bound", async () => {
  const verdictOf = async (order) => (await run("1: 0 1 2\n  e proven 0..2", [16, 4, 1], { order })).series[0].verdict;
  expect([await verdictOf(1), await verdictOf(3)]).toEqual(["same order", "differs"]);
});

it("reports a table that fails, and judges the others", async () => {
  const printed = ["1", "2"].map((table) => `${table}: 0 1 2\n  e digits 0..2 | 16 4 1`).join("\n");
  const report = await run(printed, [16, { error: "singular" }, 1, 16, 4, 1]);
  expect(report.series.map(({ verdict }) => verdict)).toEqual(["failed", "matches"]);
  expect(formatTerminal(report)).toContain('p 1 e: failed, but "matches" is expected. Level 1: singular');
});

it("leaves out a level that does not fit, unless it is a checked one", async () => {
  const outcomes = [16, 4, { error: "no memory", isTooLarge: true }];
  const resultOf = async (range) =>
    (await run(`1: 0 1 2\n  e digits ${range} | 16 4 1`, outcomes, {}, "full")).series[0];
  expect(await resultOf("0..1")).toMatchObject({ verdict: "matches", computed: [16, 4, null] });
  expect(await resultOf("0..2")).toMatchObject({ verdict: "failed", isAsExpected: false });
});

it("has a number for each level, and a reason for each conflict", () => {
  for (const { table, name, levels, beyond = [], printed, status, reason } of [...PAPERS.values()].flatMap(
    readSeries,
  )) {
    expect(
      printed.filter((value) => !Number.isNaN(value)),
      `${table} ${name}`,
    ).toHaveLength(levels.length - beyond.length);
    if (status === "conflict") expect(reason, `${table} ${name}`).toBeDefined();
  }
});
