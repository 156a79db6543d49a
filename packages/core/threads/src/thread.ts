import { allocate } from "./memory.js";
import { sleepWhile } from "./platform.js";

/**
 * Work that may have to wait, as a generator that yields promises. Unlike an async function it costs nothing where
 * it does not wait, and so the same code also serves a synchronous call on one thread.
 */
export type Steps<Result = void> = Generator<Promise<unknown>, Result, unknown>;

/** Ends a thread's part of a task that has failed on another. */
export class Canceled extends Error {}

/** What a thread needs from outside. */
export interface Host {
  /** From `createBoard`. */
  readonly board?: ArrayBufferLike;
  readonly state?: Map<unknown, unknown>;
  readonly exchange?: (value: unknown) => Promise<unknown[]>;
  /** May throw to stop, or give something to wait for. */
  readonly pause?: () => Promise<void> | undefined;
  readonly report?: (fraction: number) => void;
}

// The board has these words, and then two rows with a number for each thread. Each is on a cache line of its own.
const LINE = 64;
const [ARRIVED, ROUND, NEXT_CHUNK, CANCELED] = [0, 16, 32, 48];
const WORDS = 64;

/** About 0.2 ms: a wait that ends within this is cheaper than waking from sleep. */
const SPINS = 40_000;

export function createBoard(count: number): ArrayBufferLike {
  return allocate(Uint8Array, 4 * WORDS + 2 * count * LINE).buffer;
}

export function cancel(board: ArrayBufferLike): void {
  const words = new Int32Array(board);
  Atomics.store(words, CANCELED, 1);
  Atomics.notify(words, ROUND);
}

/**
 * One thread's view of a task. Every thread must call the generator methods, other than `pause`, in the same order.
 * Results are combined in the order of the threads, so they do not depend on timing.
 */
export class Thread {
  /** 0 is the caller. */
  readonly index: number;
  readonly count: number;
  /** What this thread keeps from one task of its team to the next. */
  readonly state: Map<unknown, unknown>;

  private readonly words: Int32Array;
  private readonly numbers: Float64Array;
  private row = 0;

  /** Without arguments, a thread that works alone and never waits. */
  constructor(
    index = 0,
    count = 1,
    private readonly host: Host = {},
  ) {
    const { board = new ArrayBuffer(4 * WORDS + 2 * LINE) } = host;
    this.index = index;
    this.count = count;
    this.state = host.state ?? new Map<unknown, unknown>();
    this.words = new Int32Array(board, 0, WORDS);
    this.numbers = new Float64Array(board, 4 * WORDS);
  }

  /** This thread's part of so many items. */
  range(length: number): [start: number, end: number] {
    return [Math.floor((length * this.index) / this.count), Math.floor((length * (this.index + 1)) / this.count)];
  }

  /** Tells the caller how much of the task is done. Only thread 0 is heard. */
  report(fraction: number): void {
    this.host.report?.(fraction);
  }

  /** A point at which the task can be stopped. Long work needs several in each second. */
  *pause(): Steps {
    if (Atomics.load(this.words, CANCELED)) throw new Canceled();
    const waiting = this.host.pause?.();
    if (waiting) yield waiting;
  }

  /** Waits for all threads. What each wrote before, all see after. */
  *barrier(): Steps {
    const { words } = this;
    const round = Atomics.load(words, ROUND);
    if (Atomics.add(words, ARRIVED, 1) === this.count - 1) {
      Atomics.store(words, ARRIVED, 0);
      Atomics.store(words, NEXT_CHUNK, 0);
      Atomics.add(words, ROUND, 1);
      if (this.count > 1) Atomics.notify(words, ROUND);
    }
    while (staysAt(words, round)) {
      yield* this.pause();
      sleepWhile(words, ROUND, round);
    }
    yield* this.pause();
  }

  /** A barrier that gives the sum of the threads' numbers. */
  sum(value: number): Steps<number> {
    return this.reduce(value, (a, b) => a + b);
  }

  max(value: number): Steps<number> {
    return this.reduce(value, Math.max);
  }

  /** The value of each thread. It travels as a message, so only shared arrays are not copied. */
  *gather<Value>(value: Value): Steps<Value[]> {
    return this.count === 1 ? [value] : ((yield this.host.exchange!(value)) as Value[]);
  }

  /** What thread 0 makes, on every thread. */
  *broadcast<Value>(create: () => Value): Steps<Value> {
    return (yield* this.gather(this.index === 0 ? create() : undefined))[0]!;
  }

  /**
   * Gives each chunk to whichever thread is free, and ends with a barrier. If some throw, thread 0 repeats the first
   * of those, and so throws the error that one thread would have.
   */
  *forEachChunk(chunks: number, work: (chunk: number) => void): Steps {
    let failure: { chunk: number; error: unknown } | undefined;
    for (let chunk; (chunk = Atomics.add(this.words, NEXT_CHUNK, 1)) < chunks;) {
      try {
        work(chunk);
      } catch (error) {
        failure = { chunk, error };
        Atomics.store(this.words, NEXT_CHUNK, chunks);
        break;
      }
      this.report((chunk + 1) / chunks);
      yield* this.pause();
    }
    const first = -(yield* this.max(-(failure?.chunk ?? chunks)));
    if (first === chunks) return;
    if (this.index === 0 && failure?.chunk !== first) work(first);
    else if (this.index > 0) yield* this.barrier();
    if (failure?.chunk === first) throw failure.error;
    // The chunk fails only on a worker, which now says why.
    if (this.index === 0) yield* this.barrier();
    throw new Canceled();
  }

  private *reduce(value: number, combine: (a: number, b: number) => number): Steps<number> {
    // The rows take turns, since a fast thread may write its next number while a slow one still reads.
    const first = (this.row ^= 1) * this.count;
    this.numbers[((first + this.index) * LINE) / 8] = value;
    yield* this.barrier();
    let result = this.numbers[(first * LINE) / 8];
    for (let other = 1; other < this.count; other++)
      result = combine(result, this.numbers[((first + other) * LINE) / 8]);
    return result;
  }
}

function staysAt(words: Int32Array, round: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, ROUND) !== round) return false;
  return true;
}

/** Runs steps that were made for `new Thread()`. */
export function alone<Result>(steps: Steps<Result>): Result {
  const { done, value } = steps.next();
  if (!done) throw new RangeError("Steps that wait cannot run alone.");
  return value;
}

/** Runs steps, and waits for what they yield. */
export async function drive<Result>(steps: Steps<Result>): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    step = await step.value.then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  }
  return step.value;
}
