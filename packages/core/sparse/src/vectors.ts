import type { Steps, Thread } from "@wgfem/threads/internal";
import type { Arena } from "./arena.js";

/**
 * Arithmetic on shared vectors of one length, of which each thread works on its own part. So no barrier is needed
 * between two of these operations, but one is before anything reads a whole vector.
 */
export class Vectors {
  readonly start: number;
  readonly end: number;

  constructor(
    readonly thread: Thread,
    readonly arena: Arena,
    readonly size: number,
  ) {
    [this.start, this.end] = thread.range(size);
  }

  create(count: number): Steps<Float64Array[]> {
    return this.thread.broadcast(() =>
      Array.from({ length: count }, () => this.arena.allocate(Float64Array, this.size)),
    );
  }

  dot(a: Float64Array, b: Float64Array): Steps<number> {
    const { start, end } = this;
    return this.thread.sum(
      this.arena.kernelsFor(a, b)?.dot(a.byteOffset, b.byteOffset, start, end, 0) ?? dot(a, b, start, end),
    );
  }

  /** Σ (sᵢ aᵢ)², or Σ (aᵢ / sᵢ)² */
  squares(a: Float64Array, scales: Float64Array, divide = false): Steps<number> {
    const { start, end } = this;
    const kernels = this.arena.kernelsFor(a, scales);
    return this.thread.sum(
      kernels?.dot(a.byteOffset, scales.byteOffset, start, end, divide ? 2 : 1) ??
        squares(a, scales, start, end, divide),
    );
  }

  largest(a: Float64Array): Steps<number> {
    return this.thread.max(largest(a, this.start, this.end));
  }

  /** y ← p·a + q·b */
  combine(y: Float64Array, p: number, a: Float64Array, q = 0, b = a): void {
    const kernels = this.arena.kernelsFor(y, a, b);
    if (kernels) return void kernels.combine(y.byteOffset, p, a.byteOffset, q, b.byteOffset, this.start, this.end);
    for (let i = this.start, { end } = this; i < end; i++) y[i] = p * a[i] + q * b[i];
  }

  /** yᵢ ← aᵢ sᵢ, or aᵢ / sᵢ */
  scale(y: Float64Array, a: Float64Array, scales: Float64Array, divide = false): void {
    for (let i = this.start, { end } = this; i < end; i++) y[i] = divide ? a[i] / scales[i] : a[i] * scales[i];
  }

  clear(y: Float64Array): void {
    y.fill(0, this.start, this.end);
  }
}

function dot(a: Float64Array, b: Float64Array, start: number, end: number): number {
  let sum = 0;
  for (let i = start; i < end; i++) sum += a[i] * b[i];
  return sum;
}

function squares(a: Float64Array, scales: Float64Array, start: number, end: number, divide: boolean): number {
  let sum = 0;
  for (let i = start; i < end; i++) sum += (divide ? a[i] / scales[i] : a[i] * scales[i]) ** 2;
  return sum;
}

function largest(a: Float64Array, start: number, end: number): number {
  let most = 0;
  for (let i = start; i < end; i++) if (Math.abs(a[i]) > most) most = Math.abs(a[i]);
  return most;
}
