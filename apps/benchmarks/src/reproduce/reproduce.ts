// Decides which solves the series need, and judges what comes back.
import type { Paper, Values } from "./paper.js";
import type { Report, Result, Scope } from "./report.js";
import { lists, readSeries, type Series } from "./series.js";
import { expectedVerdict, judge, meets, ordersOf, type Judgement } from "./verdict.js";

/** One experiment of a paper on one level. */
export interface Task {
  readonly paper: string;
  readonly experiment: number;
  readonly level: number;
}

export interface Outcome {
  readonly values?: Values;
  readonly error?: string;
  readonly isTooLarge?: boolean;
}

const DEPTH = 4;

export async function reproduce(
  papers: readonly Paper[],
  scope: Scope,
  runAll: (tasks: Task[]) => Promise<Outcome[]>,
): Promise<Report> {
  const tasks = new Map<string, Task>();
  const plans = papers.flatMap((paper) =>
    readSeries(paper).flatMap((series) => {
      const experiment = paper.experiments.findIndex(({ tables }) => lists(tables, series.table));
      if (experiment < 0) throw new RangeError(`No experiment makes table ${series.table} of ${paper.name}.`);
      const { tables, title } = paper.experiments[experiment];
      if (scope === "quick" && !lists(tables, paper.quick)) return [];
      const keyOf = (level: number): string => `${paper.name} ${experiment} ${level}`;
      const wanted = levelsOf(series, scope, paper.depth ?? DEPTH);
      for (const level of wanted) tasks.set(keyOf(level), { paper: paper.name, experiment, level });
      const keys = series.levels.map((level) => (wanted.includes(level) ? keyOf(level) : ""));
      return [{ paper: paper.name, title, series, keys }];
    }),
  );
  const done = await runAll([...tasks.values()]);
  const outcomes = new Map([...tasks.keys()].map((key, i) => [key, done[i]]));
  return {
    scope,
    papers: papers.map(({ name, citation }) => ({ name, citation })),
    series: plans.map(({ paper, title, series, keys }) => ({
      paper,
      table: series.table,
      title,
      ...resultOf(
        series,
        keys.map((key) => outcomes.get(key)),
      ),
    })),
  };
}

/** Values can be compared on coarse meshes, but an order takes all checked levels to settle. */
function levelsOf(series: Series, scope: Scope, depth: number): readonly number[] {
  if (scope === "full" && !series.isInput) return series.levels;
  return expectedVerdict(series) === "same order" ? series.checked : series.checked.slice(0, depth);
}

function resultOf(series: Series, outcomes: (Outcome | undefined)[]): Omit<Result, "paper" | "table" | "title"> {
  const { name, levels, printed, printedOrders, order, status, checked } = series;
  const computed = outcomes.map((outcome) => {
    const value = outcome?.values?.[name];
    return Number.isFinite(value) ? value! : null;
  });
  const failure = outcomes.findIndex(
    (outcome, i) => outcome && computed[i] === null && (!outcome.isTooLarge || checked.includes(levels[i])),
  );
  const judgement: Judgement =
    failure < 0
      ? judge(series, computed)
      : { verdict: "failed", reason: `Level ${levels[failure]}: ${outcomes[failure]!.error ?? "no finite value"}` };
  const onChecked = computed.map((value, i) => (checked.includes(levels[i]) ? value : null));
  const expected = expectedVerdict(series);
  const implied = status === "proven" ? printed.map((_, i) => (i > 0 ? order! : null)) : ordersOf(series, printed);
  const shown = computed.slice(0, printed.length);
  return {
    name,
    levels: levels.slice(0, printed.length),
    printed,
    computed: shown,
    ...judgement,
    printedOrders: printedOrders.map((value, i) => value ?? (series.isInput ? null : implied[i])),
    computedOrders: ordersOf(series, shown),
    status,
    expected,
    isAsExpected: failure < 0 && meets(judge(series, onChecked).verdict, expected),
  };
}
