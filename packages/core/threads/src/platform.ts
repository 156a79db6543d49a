// All that differs between Node and browsers. Node's modules are asked for at run time, so that bundlers see none.

/** What a solve's `createWorker` returns: a browser's `Worker`, or one from `node:worker_threads`. Nothing else will do. */
export interface WorkerLike {
  /** The messages are not for other code to read. */
  postMessage(message: never): void;
  /** Called when the solve ends. */
  terminate(): unknown;
}

/** One end of the line between a team and a worker. */
export interface Port<Sent, Received> {
  send(message: Sent): void;
  listen(receive: (message: Received) => void): void;
}

interface NodeWorker {
  on<Value>(event: string, listener: (value: Value) => void): void;
}

const node = typeof process === "object" && "getBuiltinModule" in process ? process : undefined;

export function availableCores(): number {
  return node?.getBuiltinModule("node:os").availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** The bytes of the machine, or of its container. A browser does not tell. */
export function availableMemory(): number {
  return node ? Math.min(node.getBuiltinModule("node:os").totalmem(), node.constrainedMemory() || Infinity) : Infinity;
}

/** Starts the ES module at this URL. */
export function startWorker(url: string | URL): WorkerLike {
  if (!node) return new Worker(url, { type: "module" });
  // The flags of the caller's process, such as --eval, are not meant for it.
  return new (node.getBuiltinModule("node:worker_threads").Worker)(new URL(url), { execArgv: [] });
}

export function portOf<Sent, Received>(end: object): Port<Sent, Received> {
  return {
    send: (message) => (end as Worker).postMessage(message),
    listen(receive) {
      if ("on" in end) (end as NodeWorker).on("message", receive);
      else (end as Worker).addEventListener("message", ({ data }) => receive(data as Received));
    },
  };
}

/** Inside a worker, the way to its team. */
export function portToTeam<Sent, Received>(): Port<Sent, Received> {
  return portOf(node?.getBuiltinModule("node:worker_threads").parentPort ?? globalThis);
}

/** Reports an uncaught error in a worker, and in Node also its end. */
export function watch(worker: WorkerLike, report: (reason: string) => void): void {
  if ("on" in worker) {
    (worker as unknown as NodeWorker).on("error", (error: Error) => report(error.message));
    (worker as unknown as NodeWorker).on("exit", (code: number) => report(`it ended with the exit code ${code}`));
  } else (worker as Worker).addEventListener("error", (event) => report(event.message || "it could not be loaded"));
}

/** Lets timers fire and messages arrive. */
export function turnEventLoop(): Promise<void> {
  return new Promise((resume) => (node ? setImmediate(resume) : setTimeout(resume)));
}

/** Sleeps while a shared word has this value, for a few milliseconds at most. A page's main thread may not, and returns. */
export function sleepWhile(words: Int32Array, index: number, value: number): void {
  if (typeof document === "undefined" || node) Atomics.wait(words, index, value, 20);
}
