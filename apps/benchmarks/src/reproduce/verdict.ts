import type { Column, Series } from "./series.js";

/** From best to worst. */
export const VERDICTS = ["matches", "close", "same order", "differs", "not comparable", "failed"] as const;
export type Verdict = (typeof VERDICTS)[number];

const MATCH = 0.015;
/** What a close series may deviate beyond its record. */
const MARGIN = 0.02;
const ORDER_MARGIN = 0.2;
/** A printed zero means less than this. */
const ZERO = 1e-7;

export interface Judgement {
  readonly verdict: Verdict;
  /** The largest relative one, if there is a printed value to compare with. */
  readonly deviation?: number;
  /** If the verdict rests on an order: ours, and the one that it was held to. */
  readonly order?: { readonly computed: number; readonly wanted: number };
  readonly reason?: string;
}

/** Compares the levels that were computed with the print. */
export function judge(series: Series, computed: Column): Judgement {
  const { status, reason, levels, recordedDeviation, tolerance = MATCH } = series;
  const run = levels.flatMap((_, i) => (computed[i] === null ? [] : [i]));
  if (run.length === 0) return { verdict: "not comparable", reason };
  const meant = meantValues(series);
  const deviations = run.flatMap((i) => (meant[i] === null ? [] : [deviationOf(computed[i]!, meant[i])]));
  const largest = deviations.length > 0 ? Math.max(...deviations) : Infinity;
  const found = { deviation: Number.isFinite(largest) ? largest : undefined, reason };

  if (largest <= tolerance) return { verdict: "matches", ...found };
  if (status === "conflict") return { verdict: "differs", ...found };
  if (largest <= (recordedDeviation ?? MATCH) + MARGIN) return { verdict: "close", ...found };

  const order = compareOrders(series, meant, computed, run);
  // A proof gives a lower bound.
  if (order && (gapOf(order) <= ORDER_MARGIN || (status === "proven" && order.computed > order.wanted)))
    return { verdict: "same order", ...found, order };
  const fault = order ? "Neither the values nor the order agree." : "The values are off, and give no order.";
  return { verdict: "differs", ...found, order, reason: reason ? `${fault} ${reason}` : fault };
}

export function expectedVerdict({ status, isInput, isRandom, isRounding }: Series): Verdict {
  if (isInput) return "not comparable";
  if (status === "conflict") return "differs";
  if (status === "digits" || isRounding) return "matches";
  return status === "close" && !isRandom ? "close" : "same order";
}

/** A better verdict will do, but a print that is known to be wrong must not be matched. */
export function meets(verdict: Verdict, expected: Verdict): boolean {
  return expected === "differs" ? verdict === expected : VERDICTS.indexOf(verdict) <= VERDICTS.indexOf(expected);
}

/** For each level, the order from the one before. */
export function ordersOf(series: Series, values: Column): Column {
  return values.map((_, i) => orderBetween(series, values, i - 1, i));
}

function orderBetween(
  { grows, holdsOrders, isRounding }: Series,
  values: Column,
  from: number,
  to: number,
): number | null {
  const [coarse, fine] = [values[from], values[to]];
  if (!coarse || !fine || coarse / fine < 0 || from >= to || holdsOrders || isRounding) return null;
  return Math.log2(grows ? fine / coarse : coarse / fine) / (to - from);
}

function meantValues({ printed, levels, corrected, isRounding }: Series): Column {
  return levels.map((level, i) => (isRounding ? 0 : (corrected?.[level] ?? printed[i] ?? null)));
}

function deviationOf(computed: number, printed: number): number {
  if (printed === 0) return Math.abs(computed) < ZERO ? 0 : Infinity;
  return Math.abs(computed / printed - 1);
}

type Orders = NonNullable<Judgement["order"]>;

const gapOf = ({ computed, wanted }: Orders): number => Math.abs(computed - wanted);

/**
 * The order of the last step that was run, and the nearest of the paper's on that step, the paper's on its finest step
 * and the theory's. On random meshes one step says little, so all that were run count as one.
 */
function compareOrders(series: Series, meant: Column, values: Column, run: number[]): Orders | undefined {
  const byGap = (a: Orders, b: Orders): number => gapOf(a) - gapOf(b);
  if (series.holdsOrders)
    return run
      .map((i) => ({ computed: values[i]!, wanted: meant[i]! }))
      .sort(byGap)
      .at(-1);
  const last = run.at(-1)!;
  const first = series.isRandom ? run[0] : last - 1;
  const computed = orderBetween(series, values, first, last);
  if (computed === null) return undefined;
  const printed = ordersOf(series, meant).map((implied, i) => series.printedOrders[i] ?? implied);
  return [series.order, series.isRandom ? orderBetween(series, meant, first, last) : printed[last], printed.at(-1)]
    .flatMap((wanted) => (typeof wanted === "number" ? [{ computed, wanted }] : []))
    .sort(byGap)
    .at(0);
}
