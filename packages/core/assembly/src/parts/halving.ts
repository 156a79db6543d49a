import type { Mesh, Pieces } from "@wgfem/mesh";
import { allocate } from "@wgfem/threads/internal";

/**
 * By dimension, the share of a side by which smoothing may move a cut. One that misses by up to twice that is taken at
 * once. In 3D a smooth cut saves more iterations than the imbalance costs.
 */
const SLACK = { 2: 0.01, 3: 0.03 };

const SMOOTHING_PASSES = 8;

// The marks of the cells of the part that is being cut. All others have 0.
const [FIRST, SECOND, VISITED] = [1, 2, 4];

/** Cuts connected sets of cells in two, again and again. */
export class Halving implements Pieces {
  count = 0;
  readonly ofCell: Int32Array;

  private readonly marks: Uint8Array;
  private readonly queue: Int32Array;
  private readonly keys: Float64Array;
  private readonly sorted: Float64Array;
  private readonly centers: Float64Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly cells: Int32Array,
  ) {
    this.ofCell = allocate(Int32Array, cells.length);
    this.marks = new Uint8Array(cells.length);
    this.queue = new Int32Array(cells.length);
    this.keys = new Float64Array(cells.length);
    this.sorted = new Float64Array(cells.length);
    this.centers = new Float64Array(3 * cells.length);
    for (let cell = 0; cell < cells.length; cell++)
      for (let axis = 0; axis < mesh.dimension; axis++) this.centers[3 * cell + axis] = boxCenter(mesh, cell, axis);
  }

  /** Makes so many pieces of a connected range of `cells`. */
  divide(start: number, end: number, pieces: number): void {
    const part = this.cells.subarray(start, end);
    if (pieces === 1) {
      for (let i = 0; i < part.length; i++) this.ofCell[part[i]] = this.count;
      this.count++;
      return;
    }
    const size = this.cut(part, Math.round((part.length * (pieces >> 1)) / pieces));
    const fair = Math.round((pieces * size) / part.length);
    const isEven = Math.abs((pieces * size) / part.length - (pieces >> 1)) < 0.5;
    const first = Math.max(1, pieces - (part.length - size), Math.min(pieces - 1, size, isEven ? pieces >> 1 : fair));
    this.divide(start, start + size, first);
    this.divide(start + size, end, pieces - first);
  }

  /** Moves about `target` connected cells to the front, such that the others are connected too, and returns how many. */
  private cut(part: Int32Array, target: number): number {
    const axes = this.axesOf(part);
    // A plane gives the shortest cut. Where it leaves islands, as in a bent part, a side is grown from an end instead.
    const attempts = [
      (): void => {
        this.markByPlane(part, target, axes);
        this.smooth(part, target);
      },
      ...axes.flatMap((axis) => [1, -1].map((sign) => (): void => this.markByGrowth(part, target, axis, sign))),
    ];
    let [best, least, last] = [0, Infinity, 0];
    for (; last < attempts.length && least > 2 * SLACK[this.mesh.dimension] * target + 2; last++) {
      attempts[last]();
      const miss = Math.abs(this.connectSides(part) - target);
      if (miss < least) [best, least] = [last, miss];
    }
    if (best !== last - 1) {
      attempts[best]();
      this.connectSides(part);
    }
    const size = moveToFront(part, this.marks, this.queue);
    part.set(this.queue.subarray(0, part.length - size), size);
    return size;
  }

  /** The one along which the part is longest comes first. */
  private axesOf(part: Int32Array): number[] {
    const spreads = [0, 1, 2].slice(0, this.mesh.dimension).map((axis) => {
      const sums = new Float64Array(2);
      addMoments(sums, part, this.centers, axis);
      // Rounding must not decide between the axes of a square.
      return (sums[1] - sums[0] ** 2 / part.length) * (1 - 1e-6 * axis);
    });
    return spreads.map((_, axis) => axis).sort((a, b) => spreads[b] - spreads[a]);
  }

  private markByPlane(part: Int32Array, target: number, [a, b, c = b]: number[]): void {
    const [keys, sorted] = [this.keys, this.sorted].map((values) => values.subarray(0, part.length));
    writeKeys(keys, part, this.centers, a, b, c);
    sorted.set(keys);
    const plane = select(sorted, target);
    markBelow(this.marks, part, keys, plane, target - countBelow(keys, plane));
  }

  /**
   * Hands over the cells that have more neighbors across the cut than on their side, since such teeth slow an iteration.
   * Between tetrahedra that soon ends, so the first passes also move the cells that have two on each side.
   */
  private smooth(part: Int32Array, target: number): void {
    const { marks } = this;
    const { faceCells, cellFaces, dimension } = this.mesh;
    const gainOf = (cell: number, neighbors?: number[]): number => {
      let across = 0;
      let beside = 0;
      for (let at = cellFaces.starts[cell]; at < cellFaces.starts[cell + 1]; at++) {
        const other = faceCells[2 * cellFaces.items[at]] + faceCells[2 * cellFaces.items[at] + 1] - cell;
        if (other < 0 || marks[other] === 0) continue;
        if (marks[other] === marks[cell]) beside++;
        else across++;
        neighbors?.push(other);
      }
      return across === beside && (across !== 2 || dimension === 2) ? -1 : across - beside;
    };
    const waiting: number[] = [];
    for (let i = 0; i < part.length; i++) if (gainOf(part[i]) >= 0) waiting.push(part[i]);
    const mostExcess = Math.max(1, SLACK[dimension] * target);
    for (let pass = 0, excess = 0; pass < SMOOTHING_PASSES; pass++) {
      for (const cell of new Set(waiting.splice(0))) {
        if (gainOf(cell) < (pass < SMOOTHING_PASSES - 2 ? 0 : 1)) continue;
        const step = marks[cell] === FIRST ? -1 : 1;
        waiting.push(cell);
        if (Math.abs(excess + step) > mostExcess) continue;
        marks[cell] = FIRST + SECOND - marks[cell];
        excess += step;
        gainOf(cell, waiting);
      }
    }
  }

  private markByGrowth(part: Int32Array, target: number, axis: number, sign: number): void {
    const { centers: x } = this;
    for (let i = 0; i < part.length; i++) this.marks[part[i]] = SECOND;
    const seed = part.reduce((end, cell) => (sign * x[3 * cell + axis] < sign * x[3 * end + axis] ? cell : end));
    this.flood(seed, FIRST, target);
  }

  /** Gives all but the largest island of each side to the other. Returns the size of the first, or −∞ if one is empty. */
  private connectSides(part: Int32Array): number {
    const { marks } = this;
    let size = 0;
    for (const side of [FIRST, SECOND]) {
      let [largest, islands] = [-1, 0];
      size = 0;
      for (let i = 0; i < part.length; i++) {
        if (marks[part[i]] !== side) continue;
        const found = this.flood(part[i], VISITED);
        if (found > size) [largest, size] = [part[i], found];
        islands++;
      }
      if (islands === 0) return -Infinity;
      if (islands > 1) this.flood(largest, side);
      for (let i = 0; i < part.length; i++)
        if (marks[part[i]] === VISITED) marks[part[i]] = islands > 1 ? FIRST + SECOND - side : side;
    }
    return part.length - size;
  }

  /** Breadth first, changes the mark of at most so many cells that have that of the seed, and returns how many. */
  private flood(seed: number, mark: number, most = Infinity): number {
    const { marks, queue } = this;
    const { faceCells, cellFaces } = this.mesh;
    const old = marks[seed];
    let length = 0;
    marks[(queue[length++] = seed)] = mark;
    for (let head = 0; head < length; head++) {
      const cell = queue[head];
      for (let at = cellFaces.starts[cell]; at < cellFaces.starts[cell + 1] && length < most; at++) {
        const other = faceCells[2 * cellFaces.items[at]] + faceCells[2 * cellFaces.items[at] + 1] - cell;
        if (other >= 0 && marks[other] === old) marks[(queue[length++] = other)] = mark;
      }
    }
    return length;
  }
}

// Each long loop is a function of its own. V8 compiles it while it first runs, and would discard that for any code after it.

function addMoments(sums: Float64Array, part: Int32Array, centers: Float64Array, axis: number): void {
  for (let i = 0, origin = centers[3 * part[0] + axis]; i < part.length; i++) {
    const offset = centers[3 * part[i] + axis] - origin;
    sums[0] += offset;
    sums[1] += offset * offset;
  }
}

/** Heights over a plane that is slightly tilted, so that it passes no two squares or cubes of a grid. */
function writeKeys(keys: Float64Array, part: Int32Array, x: Float64Array, a: number, b: number, c: number): void {
  for (let i = 0, origin = 3 * part[0]; i < part.length; i++) {
    const at = 3 * part[i];
    keys[i] = x[at + a] - x[origin + a] + 1e-4 * (x[at + b] - x[origin + b]) + 1e-7 * (x[at + c] - x[origin + c]);
  }
}

function countBelow(keys: Float64Array, plane: number): number {
  let count = 0;
  for (let i = 0; i < keys.length; i++) if (keys[i] < plane) count++;
  return count;
}

/** Of the cells on the plane, so many count as below it. */
function markBelow(marks: Uint8Array, part: Int32Array, keys: Float64Array, plane: number, ties: number): void {
  for (let i = 0; i < part.length; i++)
    marks[part[i]] = keys[i] < plane || (keys[i] === plane && ties-- > 0) ? FIRST : SECOND;
}

/** Keeps the cells of the first side, puts the others aside, and clears the marks. */
function moveToFront(part: Int32Array, marks: Uint8Array, aside: Int32Array): number {
  let size = 0;
  for (let i = 0; i < part.length; i++) {
    const cell = part[i];
    if (marks[cell] === FIRST) part[size++] = cell;
    else aside[i - size] = cell;
    marks[cell] = 0;
  }
  return size;
}

/**
 * Along an axis, the center of a cell's box. Unlike their centroids, those of the simplices of one square or cube
 * coincide. So a plane leaves a grid no teeth.
 */
function boxCenter({ cellVertices: { starts, items }, vertices }: Mesh, cell: number, axis: number): number {
  let low = Infinity;
  let high = -Infinity;
  for (let at = starts[cell]; at < starts[cell + 1]; at++) {
    const x = vertices[3 * items[at] + axis];
    if (x < low) low = x;
    if (x > high) high = x;
  }
  return (low + high) / 2;
}

/** The value that would stand at this place if they were sorted, by Hoare's method. It reorders them. */
function select(values: Float64Array, place: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[place];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < place) low = i;
    if (place < i) high = j;
  }
  return values[place];
}
