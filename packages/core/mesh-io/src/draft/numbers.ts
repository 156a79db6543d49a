/** A list that grows at its end, outside the engine's heap. */
export class Numbers {
  items = new Float64Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(this.length);
    this.items[this.length++] = value;
  }

  /** Makes room for so many more. */
  reserve(count: number): void {
    this.items = withRoom(this.items, this.length, count);
  }

  toArray(): Float64Array {
    return this.items.subarray(0, this.length);
  }
}

/** The same for whole numbers of 32 bits. It is a class of its own, so that the engine sees one kind of array in each. */
export class Indices {
  items = new Int32Array(64);
  length = 0;

  /** A value that is no index becomes −1. */
  push(value: number): void {
    if (this.length === this.items.length) this.reserve(this.length);
    this.items[this.length++] = value === (value & 0x7fffffff) ? value : -1;
  }

  reserve(count: number): void {
    this.items = withRoom(this.items, this.length, count);
  }
}

function withRoom<Items extends Float64Array | Int32Array>(items: Items, length: number, count: number): Items {
  if (length + count <= items.length) return items;
  const larger = new (items.constructor as new (length: number) => Items)(length + Math.max(length, count));
  larger.set(items.subarray(0, length));
  return larger;
}

/** Indices by the numbers that a file gives to things. Those may have gaps of any width. */
export class Numbering {
  /** 1 + the index. */
  private dense = new Int32Array(0);
  private readonly sparse = new Map<number, number>();

  /** @param denseLimit Numbers from here on are kept in a map. */
  constructor(private readonly denseLimit: number) {}

  /** The index, or −1. */
  get(number: number): number {
    return number >= 0 && number < this.dense.length && number < this.denseLimit
      ? this.dense[number] - 1
      : (this.sparse.get(number) ?? -1);
  }

  set(number: number, index: number): void {
    if (number < 0 || number >= this.denseLimit) this.sparse.set(number, index);
    else {
      if (number >= this.dense.length)
        this.dense = withRoom(this.dense, this.dense.length, number + 1 - this.dense.length);
      this.dense[number] = index + 1;
    }
  }
}
