import { allocate } from "@wgfem/threads/internal";
import { binary } from "./generated/binary.js";

/** The exports of `assembly/index.ts`. Addresses are in bytes. */
type Kernels = Record<
  "applyRows" | "forScalarRows" | "forBlockRows" | "combine" | "dot",
  (...parameters: number[]) => number
>;

const PAGE = 65536;
const MOST_PAGES = 65535;
const LINE = 64;

/** Below this many entries of a matrix, the plain loops do as well. */
const WORTHWHILE = 20_000;

let compiled: WebAssembly.Module | undefined;

/**
 * A WebAssembly memory that all threads share, for the arrays of an iteration. Its kernels are two to four times as
 * fast as JavaScript's loops. Nothing is given back before the whole arena is. What does not fit in its 4 GiB becomes
 * an ordinary shared array, on which the plain loops work.
 */
export class Arena {
  #kernels: Kernels | undefined;
  #scratch: Float64Array | undefined;

  /** @param memory Its first word counts the cache lines that are taken, and the second is the last turn of `stopWarming`. */
  constructor(readonly memory?: WebAssembly.Memory) {}

  /** For a matrix of about this many entries. */
  static create(entries: number): Arena {
    try {
      return new Arena(
        entries < WORTHWHILE ? undefined : new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true }),
      );
    } catch {
      // A phone may not have the address space.
      return new Arena();
    }
  }

  /** Zeros. */
  allocate<Array extends Float64Array | Float32Array | Int32Array | Uint32Array>(
    kind: Parameters<typeof allocate<Array>>[0],
    length: number,
  ): Array {
    const { memory } = this;
    const lines = Math.ceil((kind.BYTES_PER_ELEMENT * length) / LINE);
    const taken = memory && new Uint32Array(memory.buffer, 0, 1);
    if (!taken || (1 + Atomics.load(taken, 0) + lines) * LINE > MOST_PAGES * PAGE) return allocate(kind, length);
    const start = (1 + Atomics.add(taken, 0, lines)) * LINE;
    if (!this.reach(Math.ceil((start + lines * LINE) / PAGE))) return allocate(kind, length);
    return new (kind as unknown as new (buffer: ArrayBufferLike, start: number, length: number) => Array)(
      memory.buffer,
      start,
      length,
    );
  }

  copy<Array extends Float64Array | Int32Array | Uint32Array>(array: Array): Array {
    const copy = this.allocate<Array>(array.constructor as never, array.length);
    copy.set(array);
    return copy;
  }

  /** The kernels, if they can reach all these arrays. Each must be from `allocate`, or begin at the start of its buffer. */
  kernelsFor(...arrays: ArrayBufferView[]): Kernels | undefined {
    if (!this.memory || arrays.some(({ byteOffset }) => byteOffset === 0)) return undefined;
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
    return (this.#kernels ??= new WebAssembly.Instance(compiled, { env: { memory: this.memory } }).exports as Kernels);
  }

  /**
   * Touches the pages that will be taken next, up to so many bytes of them, until `stopWarming` reaches this turn.
   * The first touch of a page can cost more than all later work on it, so this is good use of a thread that waits.
   */
  warm(bytes: number, turn: number): void {
    const { memory } = this;
    if (!memory) return;
    const start = Math.ceil((Atomics.load(new Uint32Array(memory.buffer), 0) * LINE) / PAGE);
    const end = Math.min(MOST_PAGES, start + Math.floor(bytes / PAGE));
    if (!this.reach(end)) return;
    const words = new Int32Array(memory.buffer);
    // Adding zero atomically cannot undo another thread's write.
    for (let at = (start * PAGE) / 4; at < (end * PAGE) / 4 && Atomics.load(words, 1) < turn; at += 1024)
      Atomics.add(words, at, 0);
  }

  stopWarming(turn: number): void {
    if (this.memory) Atomics.store(new Int32Array(this.memory.buffer), 1, turn);
  }

  /** For this thread alone. */
  scratch(length: number): Float64Array {
    if (!this.#scratch || this.#scratch.length < length) this.#scratch = this.allocate(Float64Array, length + LINE);
    return this.#scratch;
  }

  private reach(pages: number): boolean {
    const memory = this.memory!;
    try {
      if (pages * PAGE > memory.buffer.byteLength) memory.grow(Math.max(0, pages - memory.grow(0)));
      return true;
    } catch {
      return false;
    }
  }
}
