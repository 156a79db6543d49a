import { hasSharedMemory } from "./memory.js";
import { portOf, turnEventLoop, watch, type Port, type WorkerLike } from "./platform.js";
import { Inbox, type Fault, type Order, type Reply, type Tasks } from "./protocol.js";
import { cancel, Canceled, createBoard, drive, Thread, type Host, type Steps } from "./thread.js";

export interface TeamOptions {
  /** With the caller's. There is only that one without `createWorker`, or without shared memory. */
  readonly threads: number;
  /** Starts a module that calls `serve`. */
  readonly createWorker?: () => WorkerLike;
  /** Sent to each worker as it starts. */
  readonly greeting?: unknown;
  /** Stops a task, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** A worker has died, or has thrown. Then `cause` has the name, the message and the plain fields of its error. */
export class WorkerError extends Error {
  override readonly name = "WorkerError";
  declare readonly cause?: Fault;
}

interface Member {
  readonly worker: WorkerLike;
  readonly port: Port<Order, Reply>;
  readonly replies: Inbox<Reply>;
  /** How its part of the present task ended. */
  end?: { readonly fault?: Fault };
}

/** The caller returns to its event loop after this many milliseconds of work. */
const INTERVAL = 50;

type Input<Task> = Task extends (thread: Thread, input: infer Given) => unknown ? Given : never;
type Output<Task> = Task extends (...parameters: never[]) => Steps<infer Result> ? Result : never;

/** The caller's thread and some workers, which run one task at a time together. Always `close` it. */
export class Team<T extends Tasks> {
  /** That of the caller's thread. */
  readonly state = new Map<unknown, unknown>();

  private members: Member[] = [];
  private board: ArrayBufferLike | undefined;
  private death: WorkerError | undefined;
  private greetings: Promise<unknown[]> | undefined;
  private lastPause = performance.now();

  /** The workers start at once, and load while the caller goes on. */
  constructor(
    private readonly tasks: T,
    private readonly options: TeamOptions,
  ) {
    const { threads: count, createWorker, greeting } = options;
    try {
      for (let index = 1; index < count && createWorker && hasSharedMemory; index++)
        this.enlist(createWorker()).port.send({ kind: "greet", index, count, greeting });
    } catch (error) {
      this.death = new WorkerError(`a worker could not be started: ${(error as Error).message}`);
    }
  }

  get threads(): number {
    return this.members.length + 1;
  }

  /**
   * Each worker's answer to the greeting.
   *
   * @throws WorkerError if one could not be started. After `close`, the team then works on the caller's thread.
   */
  ready(): Promise<unknown[]> {
    return (this.greetings ??= this.collect().catch((error: Error) => Promise.reject(this.failure() ?? error)));
  }

  /** Runs a task on all threads, and gives the caller's result. If it fails on one, it ends on all. */
  async run<Name extends keyof T & string>(
    task: Name,
    input: Input<T[Name]>,
    report?: (fraction: number) => void,
  ): Promise<Output<T[Name]>> {
    if (this.members.length === 0) return this.runAlone(task, input, report);
    await this.ready();
    if (this.death) throw this.death;
    const board = (this.board = createBoard(this.threads));
    for (const member of this.members) member.end = undefined;
    this.send({ kind: "run", task, input, board });

    const exchange = async (value: unknown): Promise<unknown[]> => {
      const values = [value, ...(await this.collect())];
      this.send({ kind: "gathered", values });
      return values;
    };
    const thread = new Thread(0, this.threads, { ...this.host(report), board, exchange });
    try {
      const result = await drive(this.tasks[task](thread, input as never));
      await this.settle();
      if (this.failure()) throw new Canceled();
      return result as Output<T[Name]>;
    } catch (error) {
      cancel(board);
      this.send({ kind: "cancel" });
      await this.settle();
      throw error instanceof Canceled ? this.failure()! : error;
    }
  }

  /** The same on the caller's thread only, for work that cannot be sent. */
  async runAlone<Name extends keyof T & string>(
    task: Name,
    input: Input<T[Name]>,
    report?: (fraction: number) => void,
  ): Promise<Output<T[Name]>> {
    return (await drive(this.tasks[task](new Thread(0, 1, this.host(report)), input as never))) as Output<T[Name]>;
  }

  /** Ends the workers, whatever they are doing. */
  async close(): Promise<void> {
    await Promise.all(this.members.splice(0).map(({ worker }) => worker.terminate()));
  }

  private enlist(worker: WorkerLike): Member {
    const member: Member = { worker, port: portOf(worker), replies: new Inbox() };
    this.members.push(member);
    member.port.listen((reply) => member.replies.put(reply));
    watch(worker, (reason) => {
      this.death ??= new WorkerError(`a worker died: ${reason}`);
      if (this.board) cancel(this.board);
      for (const { replies } of this.members) replies.put({ kind: "done" });
    });
    return member;
  }

  private host(report: Host["report"]): Host {
    const { signal } = this.options;
    const pause = (): Promise<void> | undefined => {
      signal?.throwIfAborted();
      if ((!signal && this.members.length === 0) || performance.now() - this.lastPause < INTERVAL) return undefined;
      this.lastPause = performance.now();
      return turnEventLoop();
    };
    return { state: this.state, pause, report };
  }

  private send(order: Order): void {
    for (const { port } of this.members) port.send(order);
  }

  /** A value from each worker. */
  private async collect(): Promise<unknown[]> {
    const values = [];
    for (const member of this.members) {
      const reply = this.death ? ({ kind: "done" } as const) : await this.next(member);
      if (reply.kind === "done") throw new Canceled();
      values.push(reply.value);
    }
    if (this.death) throw new Canceled();
    return values;
  }

  /** Waits until no worker is in the task. */
  private async settle(): Promise<void> {
    for (const member of this.members) while (!member.end && !this.death) await this.next(member);
  }

  private async next(member: Member): Promise<Reply> {
    const { signal } = this.options;
    signal?.throwIfAborted();
    const wake = (): void => member.replies.put({ kind: "done" });
    signal?.addEventListener("abort", wake);
    const reply = await member.replies.take();
    signal?.removeEventListener("abort", wake);
    signal?.throwIfAborted();
    if (reply.kind === "done") member.end = reply;
    return reply;
  }

  private failure(): WorkerError | undefined {
    const cause = this.members.find(({ end }) => end?.fault)?.end!.fault;
    return cause ? new WorkerError(`a worker failed: ${cause.message}`, { cause }) : this.death;
  }
}
