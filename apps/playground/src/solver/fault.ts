import { ProblemFileError } from "@wgfem/problem-file";

/** An error as plain data, which can cross to the page. */
export interface Fault {
  readonly message: string;
  /** In the problem's text, from 1. */
  readonly line?: number;
  readonly column?: number;
  readonly isTooLarge?: boolean;
}

export type Outcome<Result> = { readonly result: Result; readonly fault?: undefined } | { readonly fault: Fault };

export async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Outcome<Result>> {
  try {
    return { result: await work() };
  } catch (error) {
    if (error instanceof ProblemFileError) return { fault: { ...error.place, message: error.reason } };
    const { name, message, reason } = error as Error & { reason?: string };
    const isTooLarge =
      (name === "SolveError" && reason === "memory") ||
      (name === "RangeError" && /allocat|array length|memory/i.test(message));
    return { fault: { message, isTooLarge } };
  }
}
