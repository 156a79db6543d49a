import type { SparseMatrix } from "../matrix.js";
import { dissect, type Dissection } from "./dissection.js";
import type { Graph } from "./graph.js";
import { improveCut } from "./improve-cut.js";

/** Describes a matrix that is a sum over elements, in which no block belongs to more than two of them. */
export interface ElementLayout {
  readonly dimension: number;
  /** A point in each element, `dimension` numbers apiece. */
  readonly centers: Float64Array;
  /** The two elements of each block. A block of one element names it twice. */
  readonly blockElements: Int32Array;
}

/**
 * A cut is worth improving when the work it causes, (its unknowns)³, is this many times the part's elements.
 * That holds for the upper levels of most 3D meshes, and seldom in 2D.
 */
const WORK_PER_ELEMENT = 500;

/**
 * Nested dissection by halving the elements with planes. The blocks shared by the two halves are an exact separator,
 * so this is many times faster than a graph ordering.
 */
export function dissectElements(matrix: SparseMatrix, layout: ElementLayout): Dissection {
  if (layout.blockElements.length !== 2 * matrix.blockCount) throw new RangeError("Each block needs two elements.");
  const halving = new Halving(layout, matrix.size / matrix.blockCount);
  return dissect<Range>(matrix, halving.blocks, [0, halving.elements.length], (start, end, range) =>
    halving.split(start, end, range),
  );
}

type Range = [first: number, last: number];

/** A part is a range of `elements`, together with the range of `blocks` that only they have. */
class Halving {
  readonly elements: Int32Array;
  readonly blocks: Int32Array;
  private readonly blockElements: Int32Array;
  /** Bit a tells on which side of the plane across axis a an element lies. */
  private readonly sides: Uint8Array;
  private readonly numbers: Int32Array;
  private readonly separator: Int32Array;
  private readonly second: Int32Array;

  constructor(
    private readonly layout: ElementLayout,
    private readonly blockSize: number,
  ) {
    const count = layout.centers.length / layout.dimension;
    this.blockElements = layout.blockElements;
    this.elements = new Int32Array(count).map((_, element) => element);
    this.blocks = new Int32Array(layout.blockElements.length / 2).map((_, block) => block);
    this.sides = new Uint8Array(count);
    this.numbers = new Int32Array(count);
    this.separator = new Int32Array(this.blocks.length);
    this.second = new Int32Array(Math.max(count, this.blocks.length));
  }

  split(start: number, end: number, [first, last]: Range): [number, number, Range, Range] {
    if (last - first === 1) return [start, start, [first, first], [first, first]];
    const { elements, sides } = this;
    for (let at = first; at < last; at++) sides[elements[at]] = 0;

    let bit = 0;
    let cut = 0;
    for (let axis = 0, best = Infinity; axis < this.layout.dimension; axis++) {
      const share = this.markHalf(first, last, axis) / (last - first);
      const axisCut = this.countCut(start, end, 1 << axis);
      const score = (axisCut + 1) / (share * (1 - share));
      if (score < best) [best, bit, cut] = [score, 1 << axis, axisCut];
    }
    if (bit === 0) {
      // All the centers coincide.
      bit = 1;
      for (let at = first; at < last; at++) sides[elements[at]] = at - first < last - at ? 0 : 1;
    } else if ((cut * this.blockSize) ** 3 > WORK_PER_ELEMENT * (last - first) && last - first > 100) {
      this.improve(start, end, first, last, bit);
    }
    const middle = this.arrangeElements(first, last, bit);
    const [second, separator] = this.arrangeBlocks(start, end, bit);
    return [second, separator, [first, middle], [middle, last]];
  }

  /** Sets the axis's bit for the elements beyond a plane that halves them roughly, and counts those. */
  private markHalf(first: number, last: number, axis: number): number {
    const { elements, sides } = this;
    const { centers, dimension } = this.layout;
    let sum = 0;
    for (let at = first; at < last; at++) sum += centers[elements[at] * dimension + axis];
    // The mean is much cheaper than the median, and near it unless the elements are strongly graded.
    let plane = sum / (last - first);
    for (let attempt = 0; ; attempt++) {
      let beyond = 0;
      for (let at = first; at < last; at++) {
        const element = elements[at];
        const side = +(centers[element * dimension + axis] > plane);
        sides[element] = (sides[element] & ~(1 << axis)) | (side << axis);
        beyond += side;
      }
      if (attempt > 0 || Math.abs(beyond / (last - first) - 0.5) < 0.15) return beyond;
      const sorted = Float64Array.from(
        elements.subarray(first, last),
        (element) => centers[element * dimension + axis],
      ).sort();
      plane = sorted[(sorted.length - 1) >> 1];
    }
  }

  private countCut(start: number, end: number, bit: number): number {
    const { blocks, blockElements, sides } = this;
    let sum = 0;
    for (let at = start; at < end; at++)
      sum += (sides[blockElements[2 * blocks[at]]] ^ sides[blockElements[2 * blocks[at] + 1]]) & bit;
    return sum / bit;
  }

  /** A plane leaves a ragged cut through elements that are not aligned with it. */
  private improve(start: number, end: number, first: number, last: number, bit: number): void {
    const elements = this.elements.subarray(first, last);
    const sides = new Uint8Array(elements.length);
    for (let number = 0; number < elements.length; number++) {
      this.numbers[elements[number]] = number;
      sides[number] = this.sides[elements[number]] & bit ? 1 : 0;
    }
    improveCut(this.elementGraph(start, end, elements.length), sides);
    for (let number = 0; number < elements.length; number++) this.sides[elements[number]] = sides[number] * bit;
  }

  private elementGraph(start: number, end: number, count: number): Graph {
    const { blocks, blockElements, numbers } = this;
    const starts = new Int32Array(count + 2);
    const items = new Int32Array(2 * (end - start));
    for (let pass = 0; pass < 2; pass++) {
      for (let at = start; at < end; at++) {
        const a = numbers[blockElements[2 * blocks[at]]];
        const b = numbers[blockElements[2 * blocks[at] + 1]];
        if (a === b) continue;
        if (pass === 0) {
          starts[a + 2]++;
          starts[b + 2]++;
        } else {
          items[starts[a + 1]++] = b;
          items[starts[b + 1]++] = a;
        }
      }
      if (pass === 0) for (let number = 2; number < count + 2; number++) starts[number] += starts[number - 1];
    }
    const ones = new Int32Array(Math.max(count, items.length)).fill(1);
    return { starts, items, vertexWeights: ones.subarray(0, count), edgeWeights: ones };
  }

  // Both arrangements are stable, which keeps neighbors near one another in memory and in the fronts.
  private arrangeElements(first: number, last: number, bit: number): number {
    const { elements, sides, second } = this;
    let middle = first;
    let seconds = 0;
    for (let at = first; at < last; at++) {
      const element = elements[at];
      if (sides[element] & bit) second[seconds++] = element;
      else elements[middle++] = element;
    }
    for (let at = 0; at < seconds; at++) elements[middle + at] = second[at];
    return middle;
  }

  private arrangeBlocks(start: number, end: number, bit: number): [second: number, separator: number] {
    const { blocks, blockElements, sides, second, separator } = this;
    let middle = start;
    let seconds = 0;
    let shared = 0;
    for (let at = start; at < end; at++) {
      const block = blocks[at];
      const side = sides[blockElements[2 * block]] & bit;
      if (side !== (sides[blockElements[2 * block + 1]] & bit)) separator[shared++] = block;
      else if (side) second[seconds++] = block;
      else blocks[middle++] = block;
    }
    for (let at = 0; at < seconds; at++) blocks[middle + at] = second[at];
    for (let at = 0; at < shared; at++) blocks[middle + seconds + at] = separator[at];
    return [middle, middle + seconds];
  }
}
