// What a run found, as plain data. `--json` prints it, and the other forms are made from it alone.
import type { Column, Status } from "./series.js";
import { VERDICTS, type Judgement, type Verdict } from "./verdict.js";

/** Which levels are run: a few of one table for each paper, the coarse checked ones, or all. */
export type Scope = "quick" | "default" | "full";

export interface Report {
  readonly scope: Scope;
  readonly papers: readonly { readonly name: string; readonly citation: string }[];
  readonly series: readonly Result[];
}

/** One column of a table. Each array has an entry for each level. */
export interface Result extends Judgement {
  readonly paper: string;
  readonly table: string;
  /** Of the table. */
  readonly title: string;
  readonly name: string;
  readonly levels: readonly number[];
  readonly printed: Column;
  /** Null at a level that was not run. */
  readonly computed: Column;
  /** Where the paper prints none, the one that its values imply. In a table of ours, the proven one. */
  readonly printedOrders: Column;
  readonly computedOrders: Column;
  readonly status: Status;
  readonly expected: Verdict;
  /** On the checked levels. A failure on any level makes it false. */
  readonly isAsExpected: boolean;
}

/** How many series have each of `VERDICTS`. */
export function countVerdicts(series: readonly Result[]): number[] {
  return VERDICTS.map((wanted) => series.filter(({ verdict }) => verdict === wanted).length);
}

/** The series of a paper, table by table. */
export function tablesOf({ series }: Report, paper: string): Result[][] {
  const own = series.filter((result) => result.paper === paper);
  return [...new Set(own.map(({ table }) => table))].map((name) => own.filter(({ table }) => table === name));
}
