import { allocate } from "@wgfem/threads/internal";
import type { Lists } from "../mesh.js";

/** A typed array that grows at its end. */
export class Growing<Items extends Int32Array | Float64Array> {
  length = 0;

  /** @param items Its first `length` entries are in use. It is replaced when it is full. */
  constructor(public items: Items) {}

  /** Makes room for `count` more entries, and returns the index of the first. */
  extend(count: number): number {
    if (this.length + count > this.items.length) this.reserve(2 * (this.length + count));
    this.length += count;
    return this.length - count;
  }

  /** The same, but it makes no more room than that, and returns the new entries. */
  append(count: number): Items {
    this.reserve(this.length + count);
    return this.items.subarray(this.length, (this.length += count)) as Items;
  }

  toArray(): Items {
    return this.items.subarray(0, this.length) as Items;
  }

  /** Room costs nothing until it is written, whereas growing copies. */
  reserve(capacity: number): void {
    if (capacity <= this.items.length) return;
    const larger = allocate(this.items instanceof Int32Array ? Int32Array : (Float64Array as never), capacity) as Items;
    larger.set(this.toArray());
    this.items = larger;
  }
}

export class Integers extends Growing<Int32Array> {
  constructor() {
    super(new Int32Array(64));
  }

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(2 * this.length);
    this.items[this.length++] = value;
  }
}

/** Lists that are written one after another: push the items of one, then `close` it. */
export class GrowingLists {
  readonly starts = new Integers();
  readonly items = new Integers();

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  reserve(lists: number, items: number): void {
    this.starts.reserve(lists + 1);
    this.items.reserve(items);
  }

  /** Adds lists of one length, and returns their items, to be filled in. */
  append(lists: number, length: number): Int32Array {
    const ends = this.starts.append(lists);
    for (let i = 0; i < lists; i++) ends[i] = this.items.length + (i + 1) * length;
    return this.items.append(lists * length);
  }

  close(): void {
    this.starts.push(this.items.length);
  }

  clear(): void {
    this.starts.length = 1;
    this.items.length = 0;
  }

  toLists(): Lists {
    return { starts: this.starts.toArray(), items: this.items.toArray() };
  }
}
