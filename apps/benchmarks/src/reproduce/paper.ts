// What the folder of a paper states.
import type { Solution, SolveOptions } from "@wgfem/assembly";

/** By the name of the series. */
export type Values = Readonly<Record<string, number>>;

/** One problem on a sequence of meshes. */
export interface Experiment {
  /** The tables that it makes, separated by spaces. */
  readonly tables: string;
  readonly title: string;
  run(level: number, options: SolveOptions): Promise<Values>;
}

/** What must be known to judge a series. */
export interface Remark {
  /** Why it differs from the print, or is judged as it is. */
  readonly reason?: string;
  /** By level, what a misprint stands for. */
  readonly corrected?: Readonly<Record<number, number>>;
  /** Whether the print is rounding error, and so stands for zero. */
  readonly isRounding?: boolean;
  /** Whether it is no result, so that nothing is computed. */
  readonly isInput?: boolean;
  /** Whether the mesh is a random draw, so that only the order can be asked for. */
  readonly isRandom?: boolean;
  /** Whether its values are themselves orders. */
  readonly holdsOrders?: boolean;
  /** Whether its orders are those of growth. */
  readonly grows?: boolean;
  /** The relative deviation up to which it matches, if the print is less accurate than usual. */
  readonly tolerance?: number;
  /** The order in theory, where the printed one is missing or not to be trusted. */
  readonly order?: number;
  /** The level up to which it is run, if the checked ones give no settled order. */
  readonly through?: number;
  /** Levels after the printed ones that are run for the same purpose, and not shown. */
  readonly beyond?: readonly number[];
}

/** Each is for the tables and series that it lists, or for all. Where two disagree, the later one holds. */
export type Remarks = readonly (Remark & { readonly tables?: string; readonly series?: string })[];

export interface Paper {
  readonly name: string;
  readonly citation: string;
  /** In the form that `readSeries` takes. */
  readonly printed: string;
  readonly remarks?: Remarks;
  readonly experiments: readonly Experiment[];
  /** The table that `--quick` runs. */
  readonly quick: string;
  /** How many levels the default run takes of a series that is compared by value, if four would cost too much. */
  readonly depth?: number;
  /** The examples that the paper shows only as pictures. */
  readonly figures?: Readonly<Record<string, () => Promise<Solution>>>;
}

/** The usual experiment: one solve on each level, direct unless the problem says otherwise, and its norms. */
export function experiment<Problem, Result>(
  tables: string,
  title: string,
  scheme: { solve(problem: Problem, options: SolveOptions): Promise<Result> },
  problemAt: (level: number) => NoInfer<Problem>,
  measure: (solution: NoInfer<Result>, level: number) => Values,
): Experiment {
  return {
    tables,
    title,
    run: async (level, options) =>
      measure(await scheme.solve({ solver: "direct", ...problemAt(level) }, options), level),
  };
}

/** The mean values of experiments that differ only in their random meshes. */
export function meanOfDraws(draws: readonly Experiment[]): Experiment {
  return {
    ...draws[0],
    async run(level, options) {
      const means: Record<string, number> = {};
      for (const draw of draws) {
        for (const [name, value] of Object.entries(await draw.run(level, options)))
          means[name] = (means[name] ?? 0) + value / draws.length;
      }
      return means;
    },
  };
}
