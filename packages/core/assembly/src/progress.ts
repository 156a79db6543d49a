import type { WorkerLike } from "@wgfem/threads";

/** How far a solve has come. */
export interface Progress {
  readonly stage: "assemble" | "solve" | "errors";
  /** How much of this stage is done, from 0 to 1. */
  readonly fraction: number;
}

/** How to run a solve. None of it changes the problem. */
export interface SolveOptions {
  /** The most threads to use, by default one for each core. A small problem uses one. */
  readonly threads?: number;
  /** Starts a module that calls `serveSchemes`. A bundled program needs this to use threads. */
  readonly createWorker?: () => WorkerLike;
  /** Stops the solve, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** In bytes; in Node, by default four fifths of the machine's memory. A solve that needs more is not started. */
  readonly memoryLimit?: number;
  /** @internal The URL of a module that exports the scheme, if `defineScheme` was given none. */
  readonly module?: string;
}

export function report({ signal, onProgress }: SolveOptions, stage: Progress["stage"], fraction: number): void {
  onProgress?.({ stage, fraction });
  signal?.throwIfAborted();
}
