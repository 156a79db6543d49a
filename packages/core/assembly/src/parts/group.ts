import { allocate, Thread, type Steps } from "@wgfem/threads/internal";

/** The processes of a distributed solve. All must make the same calls in the same order. */
export interface Ranks {
  readonly rank: number;
  readonly size: number;
  /** Replaces the values by their sums, or their maxima, over the ranks. */
  reduce(values: Float64Array, operation: "sum" | "max"): void;
  /** The values of all ranks, end to end. */
  gather(values: Float64Array): Float64Array;
  /** Sends each rank in turn the next `counts[rank]` values, and returns as many from each. */
  exchange(values: Float64Array, counts: Int32Array): Float64Array;
}

/**
 * The workers among which the parts of a mesh are spread: the ranks if there are any, and else a team's threads.
 * Each has its own arrays, and they meet only in these calls.
 */
export class Group {
  readonly index: number;
  readonly count: number;

  constructor(
    readonly thread: Thread,
    private readonly ranks?: Ranks,
  ) {
    this.index = ranks?.rank ?? thread.index;
    this.count = ranks?.size ?? thread.count;
  }

  *reduce(value: number, operation: "sum" | "max"): Steps<number> {
    const values = Float64Array.of(yield* this.thread[operation](value));
    this.ranks?.reduce(values, operation);
    return values[0];
  }

  /** The sum of what all add to a vector of zeros. Threads take turns at that, unless no two touch the same entry. */
  *total(length: number, add: (vector: Float64Array) => void, isDisjoint = false): Steps<Float64Array> {
    const { thread } = this;
    const vector = yield* thread.broadcast(() => allocate(Float64Array, length));
    for (let turn = 0; turn < (isDisjoint ? 1 : thread.count); turn++) {
      if (isDisjoint || turn === thread.index) add(vector);
      yield* thread.barrier();
    }
    this.ranks?.reduce(vector, "sum");
    return vector;
  }

  /** As in `Ranks`. */
  *gather(values: Float64Array): Steps<Float64Array> {
    return this.ranks?.gather(values) ?? joined(yield* this.thread.gather(values));
  }

  *exchange(values: Float64Array, counts: Int32Array): Steps<Float64Array> {
    if (this.ranks) return this.ranks.exchange(values, counts);
    const all = yield* this.thread.gather({ values, counts });
    return joined(
      all.map((sent) => {
        const start = sent.counts.subarray(0, this.index).reduce((a, b) => a + b, 0);
        return sent.values.subarray(start, start + sent.counts[this.index]);
      }),
    );
  }
}

/** For an iteration on vectors of which each worker has a private part: a lone thread whose sums are the group's. */
export class Member extends Thread {
  constructor(private readonly group: Group) {
    super();
  }

  override sum(value: number): Steps<number> {
    return this.group.reduce(value, "sum");
  }

  override max(value: number): Steps<number> {
    return this.group.reduce(value, "max");
  }
}

function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}
