import type { Steps, Thread } from "@wgfem/threads/internal";
import type { Arena } from "./arena.js";
import { sortRange, type Lists } from "./pattern.js";

/** A rectangular matrix in the compressed sparse row format. */
export interface Rows extends Lists {
  readonly values: Float64Array;
  readonly columnCount: number;
}

/** Sums terms into one sparse row at a time. */
export class RowSum {
  length = 0;
  /** The columns of the present row, in the order of their first terms, and their sums. */
  columns = new Int32Array(256);
  sums = new Float64Array(256);

  /** For each column, 1 + its place in the row, or 0. */
  private readonly places: Int32Array;

  constructor(columnCount: number) {
    this.places = new Int32Array(columnCount);
  }

  add(column: number, term: number): void {
    const place = this.places[column];
    if (place > 0) this.sums[place - 1] += term;
    else {
      if (this.length === this.columns.length) this.grow();
      this.columns[this.length] = column;
      this.sums[this.length] = term;
      this.places[column] = ++this.length;
    }
  }

  /** Starts the next row. */
  clear(): void {
    for (let i = 0; i < this.length; i++) this.places[this.columns[i]] = 0;
    this.length = 0;
  }

  /** Writes the row by ascending column. */
  store(items: Int32Array, values: Float64Array | undefined, at: number): void {
    const { length, columns, sums, places } = this;
    for (let i = 0; i < length; i++) items[at + i] = columns[i];
    sortRange(items, at, at + length);
    if (values) for (let i = at; i < at + length; i++) values[i] = sums[places[items[i]] - 1];
  }

  private grow(): void {
    this.columns = grown(this.columns, 2 * this.length);
    this.sums = grown(this.sums, 2 * this.length);
  }
}

function grown<Array extends Int32Array | Float64Array>(array: Array, length: number): Array {
  const larger = new (array.constructor as new (length: number) => Array)(length);
  larger.set(array);
  return larger;
}

/** Rows between two pauses. */
const RUN = 4096;

/** Builds a matrix on all threads, from a function that sums up one row. Without `hasValues`, its pattern alone. */
export function* buildRows(
  thread: Thread,
  arena: Arena,
  { rowCount, columnCount, hasValues = true }: { rowCount: number; columnCount: number; hasValues?: boolean },
  sumRow: (row: number, sum: RowSum) => void,
): Steps<Rows> {
  const [first, last] = thread.range(rowCount);
  const starts = yield* thread.broadcast(() => arena.allocate(Int32Array, rowCount + 1));
  const sum = new RowSum(columnCount);
  // Pages that are never written cost nothing, and those that are cost much the first time. So the draft is kept.
  const draft = (thread.state.get(buildRows) ?? {
    items: new Int32Array(32 * (last - first)),
    values: new Float64Array(32 * (last - first)),
  }) as Record<"items", Int32Array> & Record<"values", Float64Array>;
  thread.state.set(buildRows, draft);
  const sumRows = (from: number, to: number, end: number): number => {
    for (let row = from; row < to; row++) {
      sumRow(row, sum);
      if (end + sum.length > draft.items.length) draft.items = grown(draft.items, 4 * (end + sum.length));
      if (hasValues && end + sum.length > draft.values.length) draft.values = grown(draft.values, draft.items.length);
      sum.store(draft.items, hasValues ? draft.values : undefined, end);
      starts[row + 1] = end += sum.length;
      sum.clear();
    }
    return end;
  };
  let length = 0;
  for (let from = first; from < last; from += RUN) {
    length = sumRows(from, Math.min(last, from + RUN), length);
    yield* thread.pause();
  }

  const lengths = yield* thread.gather(length);
  const totalOf = (threads: number): number => lengths.slice(0, threads).reduce((a, b) => a + b, 0);
  const [offset, total] = [totalOf(thread.index), totalOf(thread.count)];
  const rows = yield* thread.broadcast(() => ({
    items: arena.allocate(Int32Array, total),
    values: arena.allocate(Float64Array, hasValues ? total : 0),
  }));
  rows.items.set(draft.items.subarray(0, length), offset);
  if (hasValues) rows.values.set(draft.values.subarray(0, length), offset);
  shift(starts, first + 1, last + 1, offset);
  yield* thread.barrier();
  return { starts, ...rows, columnCount };
}

function shift(values: Int32Array, from: number, to: number, offset: number): void {
  for (let i = from; i < to; i++) values[i] += offset;
}

/** Each thread reads all rows, and writes its own part of the columns. */
export function* transpose(thread: Thread, arena: Arena, rows: Rows): Steps<Rows> {
  const { columnCount, items } = rows;
  const result = yield* thread.broadcast(() => ({
    starts: arena.allocate(Int32Array, columnCount + 1),
    items: arena.allocate(Int32Array, items.length),
    values: arena.allocate(Float64Array, items.length),
    columnCount: rows.starts.length - 1,
  }));
  transposePart(rows, result, ...thread.range(columnCount));
  yield* thread.barrier();
  return result;
}

function transposePart({ starts, items, values }: Rows, result: Rows, from: number, to: number): void {
  // Entry column + 1 of the result's starts first counts the column, and then is where its next entry goes.
  const { starts: next, items: rows, values: entries } = result;
  let before = 0;
  for (let at = 0; at < items.length; at++) {
    if (items[at] < from) before++;
    else if (items[at] < to) next[items[at] + 1]++;
  }
  for (let column = from; column < to; column++) {
    const count = next[column + 1];
    next[column + 1] = before;
    before += count;
  }
  for (let row = 0, at = 0; row < result.columnCount; row++) {
    for (const end = starts[row + 1]; at < end; at++) {
      if (items[at] < from || items[at] >= to) continue;
      const place = next[items[at] + 1]++;
      rows[place] = row;
      entries[place] = values[at];
    }
  }
}

/** y ← Mx or, with `keep`, y + Mx, in this thread's rows. */
export function applyRows(
  thread: Thread,
  arena: Arena,
  { starts, items, values }: Rows,
  x: Float64Array,
  y: Float64Array,
  keep: boolean,
): void {
  const [from, to] = thread.range(starts.length - 1);
  const kernels = arena.kernelsFor(starts, items, values, x, y);
  if (kernels)
    return void kernels.applyRows(
      starts.byteOffset,
      items.byteOffset,
      values.byteOffset,
      from,
      to,
      x.byteOffset,
      y.byteOffset,
      Number(keep),
    );
  for (let row = from, at = starts[from]; row < to; row++) {
    let sum = keep ? y[row] : 0;
    for (const end = starts[row + 1]; at < end; at++) sum += values[at] * x[items[at]];
    y[row] = sum;
  }
}
