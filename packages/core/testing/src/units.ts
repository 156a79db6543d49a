import { CheckError, Findings } from "./error.js";

/** The factors on lengths and on coefficients, and the shift of the origin along each axis. */
export type Units = readonly [length: number, coefficient: number, origin?: number];

/** How to change the units, and how closely the results must agree. */
export interface UnitsOptions {
  /** By default lengths of 1e-6 and 1e6 with coefficients of 1e-15 and 1e11, and an origin at 1e6. */
  readonly units?: readonly Units[];
  /** Relative to each result, by default 1e-7. A moved origin costs six digits; the factors should cost none. */
  readonly tolerance?: number;
}

const UNITS: readonly Units[] = [
  [1e-6, 1e11],
  [1e6, 1e-15],
  [1e-6, 1e-15],
  [1e6, 1e11],
  [1, 1, 1e6],
];

/**
 * Checks that a change of units only scales the answer.
 *
 * @param solveIn Solves one problem in the given units, and returns some results, none zero, in the units 1, 1, 0.
 * @throws CheckError if those depend on the units.
 */
export async function checkUnits(
  solveIn: (length: number, coefficient: number, origin: number) => Promise<readonly number[]>,
  { units = UNITS, tolerance = 1e-7 }: UnitsOptions = {},
): Promise<void> {
  const expected = await solveIn(1, 1, 0);
  const blind = expected.findIndex((value) => value === 0 || !Number.isFinite(value));
  if (blind >= 0) throw new CheckError(`Result ${blind} is ${expected[blind]}, which can show no change of units.`);

  const findings = new Findings();
  for (const [length, coefficient, origin = 0] of units) {
    const results = await solveIn(length, coefficient, origin);
    expected.forEach((value, i) =>
      findings.below(
        `the relative change of result ${i} in the units ${length}, ${coefficient}, ${origin}`,
        Math.abs(results[i] / value - 1),
        tolerance,
      ),
    );
  }
  findings.conclude("The change of units");
}
