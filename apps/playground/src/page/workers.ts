/// <reference types="vite/client" />
import { wrap, type Remote } from "comlink";
import type { Solver } from "../solver/solver.js";
import workerUrl from "../solver/worker.ts?worker&url";

/** What a call rejects with when its worker is closed. */
export class WorkerClosed extends Error {}

/** A solver in a worker of its own. Closing it stops whatever it does at once, with its threads, and frees its memory. */
export class SolverWorker {
  private readonly worker: Worker;
  private readonly solver: Remote<Solver>;
  private readonly pending = new Set<(error: Error) => void>();
  private end: Error | undefined;

  constructor(url: string) {
    this.worker = new Worker(url, { type: "module" });
    this.solver = wrap(this.worker);
    this.worker.addEventListener("error", ({ message }) =>
      this.close(new Error(`the solver stopped: ${message ?? "it could not start"}`)),
    );
  }

  call<Answer>(request: (solver: Remote<Solver>) => Answer): Promise<Awaited<Answer>> {
    return new Promise((resolve, reject) => {
      if (this.end) return reject(this.end);
      this.pending.add(reject);
      void Promise.resolve(request(this.solver))
        .then(resolve, reject)
        .finally(() => this.pending.delete(reject));
    });
  }

  close(reason: Error = new WorkerClosed()): void {
    this.end ??= reason;
    this.worker.terminate();
    for (const reject of this.pending) reject(this.end);
  }
}

/** Each solve has a new worker, so that one that fails or is canceled leaves the last solution whole. */
export class WorkerSupply {
  private spare: SolverWorker | undefined;

  private constructor(private readonly url: string) {}

  /** The worker's code is fetched once and kept, so no later worker asks the network for it. */
  static async load(): Promise<WorkerSupply> {
    const response = await fetch(workerUrl);
    if (!response.ok) throw new Error(`the solver could not be loaded (${response.status})`);
    return new WorkerSupply(URL.createObjectURL(new Blob([await response.arrayBuffer()], { type: "text/javascript" })));
  }

  take(): SolverWorker {
    const worker = this.spare ?? new SolverWorker(this.url);
    this.spare = undefined;
    return worker;
  }

  /** Has a worker loaded for the next solve: one that was taken and holds nothing, or a new one. */
  prepare(unused?: SolverWorker): void {
    if (this.spare) unused?.close();
    else this.spare = unused ?? new SolverWorker(this.url);
  }
}
