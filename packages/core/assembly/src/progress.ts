export interface Progress {
  readonly stage: "assemble" | "solve" | "errors";
  /** How much of this stage is done, from 0 to 1. */
  readonly fraction: number;
}

export interface SolveOptions {
  /** The most threads to use. Today every solve runs on the caller's. */
  readonly threads?: number;
  /** Stops the solve, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** In bytes. A factorization that needs more is not started. */
  readonly memoryLimit?: number;
}

/** Milliseconds of work between two reports. */
const INTERVAL = 50;

export function report({ signal, onProgress }: SolveOptions, stage: Progress["stage"], fraction: number): void {
  onProgress?.({ stage, fraction });
  signal?.throwIfAborted();
}

/** Works through `count` items in runs. Between them it reports, and lets the event loop deliver an abort. */
export async function inRuns(
  count: number,
  stage: Progress["stage"],
  options: SolveOptions,
  work: (start: number, end: number) => void,
): Promise<void> {
  report(options, stage, 0);
  for (let start = 0, length = 1; start < count;) {
    const began = performance.now();
    const end = Math.min(count, start + length);
    work(start, end);
    start = end;
    if (performance.now() - began < INTERVAL / 2) length *= 2;
    else if (options.signal) await new Promise((resume) => setTimeout(resume));
    report(options, stage, end / count);
  }
}
