/** Adds to a shared array. What is meant for another thread's part of it waits until all have finished. */
export class Sums {
  /** Pairs of an index and a term. */
  private waiting = new Float64Array(0);
  private length = 0;

  constructor(readonly values: Float64Array) {}

  add(index: number, term: number, isOwn: boolean): void {
    if (isOwn) this.values[index] += term;
    else this.defer(index, term);
  }

  defer(index: number, term: number): void {
    if (this.length === this.waiting.length) {
      const { waiting } = this;
      (this.waiting = new Float64Array(Math.max(1 << 20, 4 * this.length))).set(waiting);
    }
    this.waiting[this.length++] = index;
    this.waiting[this.length++] = term;
  }

  /** A face has two cells, so only one of them can have deferred a term for it, and all threads may flush at once. */
  flush(): void {
    const { waiting, values, length } = this;
    for (let at = 0; at < length; at += 2) values[waiting[at]] += waiting[at + 1];
    this.waiting = new Float64Array((this.length = 0));
  }
}
