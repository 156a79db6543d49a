import { cpus } from "node:os";
import type { Case } from "./cases.js";
import { productRate } from "./product-rate.js";
import { canRun, peerVersion, runOurs, runPeer, type OwnRun, type Run } from "./runners.js";

export interface SpeedOptions {
  readonly runs: number;
  readonly threads?: number;
  readonly python: string;
  /** Whether to run the peer, if it is installed. */
  readonly peer: boolean;
}

/** Medians over the runs. */
export interface CaseResult extends Pick<Case, "name" | "n" | "degree"> {
  readonly ours: Run & {
    readonly stages: Record<string, number>;
    readonly solver: string;
    readonly iterations: number;
    readonly backwardError: number;
    /** For each thread. */
    readonly factorizationGflops?: number;
  };
  readonly peer?: Run & { readonly name: string };
  /** Of our time to the peer's in the same turn. */
  readonly timeRatio?: number;
}

export interface SpeedResults {
  readonly processor: string;
  readonly node: string;
  /** The version of DOLFINx, or `null` if it did not run. */
  readonly dolfinx: string | null;
  readonly productGflops: number;
  readonly cases: readonly CaseResult[];
  /** The cases whose Open MPI or PETSc is not installed. */
  readonly skipped: readonly string[];
}

export function measureSpeed(
  cases: readonly Case[],
  options: SpeedOptions,
  onStep: (description: string) => void,
): SpeedResults {
  const dolfinx = (options.peer && peerVersion(options.python)) || null;
  const rates = [productRate()];
  const runnable = cases.filter(canRun);
  const results = runnable.map((benchmark) => {
    const ours: OwnRun[] = [];
    const theirs: Run[] = [];
    // Taking turns exposes both to the same drift of the machine.
    for (let turn = 1; turn <= options.runs; turn++) {
      onStep(`${benchmark.name}, run ${turn} of ${options.runs}`);
      ours.push(runOurs(benchmark, false, benchmark.spread ?? options));
      if (dolfinx && benchmark.peer) theirs.push(runPeer(benchmark, 2, options.python));
      const degree = benchmark.ellipticDegree;
      if (degree) theirs.push(runOurs({ ...benchmark, scheme: "elliptic", degree }, false, options));
      if (benchmark.spread) theirs.push(runOurs(benchmark, false, { threads: 1 }));
      rates.push(productRate());
    }
    onStep(`${benchmark.name}, error`);
    return summarize(benchmark, ours, theirs, runOurs(benchmark, true).error);
  });
  return {
    processor: cpus()[0]?.model ?? "unknown",
    node: process.version,
    dolfinx,
    productGflops: median(rates),
    cases: results,
    skipped: cases.filter((benchmark) => !runnable.includes(benchmark)).map(({ name }) => name),
  };
}

function summarize(
  { name, n, degree, peer, spread }: Case,
  ours: OwnRun[],
  theirs: Run[],
  error: number | undefined,
): CaseResult {
  const typical = (runs: Run[]): Run => ({
    seconds: median(runs.map(({ seconds }) => seconds)),
    bytes: median(runs.map(({ bytes }) => bytes)),
    unknowns: runs[0].unknowns,
    error: runs[0].error,
  });
  const stages = (["mesh", "assemble", "solve"] as const).map(
    (stage) => [stage, median(ours.map(({ summary }) => summary.seconds[stage]))] as const,
  );
  const rates = ours.flatMap(
    ({
      summary: {
        threads,
        solver: { factorization: work },
      },
    }) => (work ? [work.operations / work.seconds / threads / 1e9] : []),
  );
  return {
    name,
    n,
    degree,
    ours: {
      ...typical(ours),
      error,
      stages: Object.fromEntries(stages),
      solver: ours[0].summary.solver.method,
      iterations: ours[0].summary.solver.iterations,
      backwardError: ours[0].summary.solver.backwardError,
      factorizationGflops: rates.length > 0 ? median(rates) : undefined,
    },
    ...(theirs.length > 0 && {
      peer: { ...typical(theirs), name: peer ? "DOLFINx" : spread ? "on one" : "elliptic" },
      timeRatio: median(ours.map(({ seconds }, turn) => seconds / theirs[turn].seconds)),
    }),
  };
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
