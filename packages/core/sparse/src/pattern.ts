import { allocate } from "@wgfem/threads/internal";

/** Lists stored end to end: list i is `items[starts[i] … starts[i + 1]]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** For each of `count` items, the lists that hold it, in ascending order. */
export function invertLists({ starts, items }: Lists, count: number): Lists {
  const inverseStarts = allocate(Int32Array, count + 2);
  const total = starts[starts.length - 1];
  for (let at = 0; at < total; at++) inverseStarts[items[at] + 2]++;
  for (let item = 2; item < count + 2; item++) inverseStarts[item] += inverseStarts[item - 1];
  const lists = allocate(Int32Array, total);
  for (let list = 0; list + 1 < starts.length; list++) {
    for (let at = starts[list]; at < starts[list + 1]; at++) lists[inverseStarts[items[at] + 1]++] = list;
  }
  return { starts: inverseStarts.subarray(0, count + 1), items: lists };
}

/** Sorts `items[start … end]`. Short ranges are sorted by insertion, which needs no subarray. */
export function sortRange(items: Int32Array, start: number, end: number): void {
  if (end - start > 32) return void items.subarray(start, end).sort();
  for (let next = start + 1; next < end; next++) {
    const item = items[next];
    let at = next;
    for (; at > start && items[at - 1] > item; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}
