const LEAF_POINTS = 8;

/** A k-d tree of x, y, z triples. Each range of `order` has its median along some axis in the middle. */
export class PointTree {
  private readonly order: Int32Array;
  /** At the middle of each range that is split. */
  private readonly axes: Uint8Array;

  constructor(
    private readonly points: Float64Array,
    indices: ArrayLike<number>,
  ) {
    this.order = Int32Array.from(indices);
    this.axes = new Uint8Array(indices.length);
    this.split(0, indices.length);
  }

  /** Visits the points in the box round these others, widened by a margin. */
  visitNear(others: Float64Array, indices: readonly number[], margin: number, visit: (point: number) => void): void {
    const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    for (const index of indices) {
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], others[3 * index + axis] - margin);
        box[3 + axis] = Math.max(box[3 + axis], others[3 * index + axis] + margin);
      }
    }
    this.search(0, this.order.length, box, visit);
  }

  private search(start: number, end: number, box: number[], visit: (point: number) => void): void {
    const { points, order } = this;
    if (end - start > LEAF_POINTS) {
      const middle = (start + end) >> 1;
      const axis = this.axes[middle];
      const plane = points[3 * order[middle] + axis];
      if (box[axis] <= plane) this.search(start, middle, box, visit);
      if (box[3 + axis] >= plane) this.search(middle + 1, end, box, visit);
      start = middle;
      end = middle + 1;
    }
    for (let at = start; at < end; at++) {
      let axis = 0;
      const first = 3 * order[at];
      while (axis < 3 && points[first + axis] >= box[axis] && points[first + axis] <= box[3 + axis]) axis++;
      if (axis === 3) visit(order[at]);
    }
  }

  private split(start: number, end: number): void {
    if (end - start <= LEAF_POINTS) return;
    const middle = (start + end) >> 1;
    this.select(start, middle, end, (this.axes[middle] = this.longestAxis(start, end)));
    this.split(start, middle);
    this.split(middle + 1, end);
  }

  /** Puts the median in the middle, by Hoare's method. */
  private select(start: number, middle: number, end: number, axis: number): void {
    const { points, order } = this;
    for (let left = start, right = end - 1; left < right;) {
      const pivot = points[3 * order[middle] + axis];
      let i = left;
      let j = right;
      while (i <= j) {
        while (points[3 * order[i] + axis] < pivot) i++;
        while (points[3 * order[j] + axis] > pivot) j--;
        if (i > j) break;
        const moved = order[i];
        order[i++] = order[j];
        order[j--] = moved;
      }
      if (j < middle) left = i;
      if (middle < i) right = j;
    }
  }

  private longestAxis(start: number, end: number): number {
    let longest = 0;
    for (let axis = 0, length = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = start; at < end; at++) {
        const value = this.points[3 * this.order[at] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      if (high - low > length) [longest, length] = [axis, high - low];
    }
    return longest;
  }
}
