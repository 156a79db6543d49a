import { allocate } from "../dist/internal.js";

export const tasks = {
  /** Each round needs what all threads wrote in the last. */
  *rotate(thread, { length, rounds }) {
    let [from, to] = yield* thread.broadcast(() => [
      allocate(Int32Array, length).fill(1, 0, 1),
      allocate(Int32Array, length),
    ]);
    const [start, end] = thread.range(length);
    for (let round = 0; round < rounds; round++, [from, to] = [to, from]) {
      for (let i = start; i < end; i++) to[i] = from[(i + length - 1) % length];
      yield* thread.barrier();
    }
    return { at: from.indexOf(1), sum: yield* thread.sum(thread.index), all: yield* thread.gather(`t${thread.index}`) };
  },

  *count(thread, { chunks, faulty = [], onWorkers = false }) {
    const visits = yield* thread.broadcast(() => allocate(Int32Array, chunks));
    yield* thread.forEachChunk(chunks, (chunk) => {
      if (faulty.includes(chunk) || (onWorkers && thread.index > 0)) throw new RangeError(`chunk ${chunk}`);
      // A worker gets its turn, however busy the machine is.
      if (onWorkers) Atomics.wait(visits, chunk, 0, 5);
      Atomics.add(visits, chunk, 1);
    });
    return [...visits];
  },

  *fail(thread, { on, how, waiting }) {
    if (thread.index === on && how === "exit") process.exit(7);
    if (thread.index === on) throw Object.assign(new Error("broken"), { row: 5 });
    yield* thread[waiting](0);
  },

  *spin(thread) {
    for (;;) yield* thread.barrier();
  },
};
