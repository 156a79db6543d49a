import { dissect, type Dissection, type MatrixSize } from "./dissection.js";
import type { Graph } from "./graph.js";
import { improveCut } from "./improve-cut.js";

/** Describes a matrix that is a sum over elements, in which no block belongs to more than two of them. */
export interface ElementLayout {
  readonly dimension: 2 | 3;
  /** A point in each element, `dimension` numbers apiece. */
  readonly centers: Float64Array;
  /** The two elements of each block. A block of one element names it twice. */
  readonly blockElements: Int32Array;
}

/**
 * A cut is worth improving when the work it causes, (its unknowns)³, is this many times the part's elements.
 * That holds for most levels in 3D, and for the upper ones in 2D.
 */
const WORK_PER_ELEMENT = 150;

/** A part of up to this many elements takes whatever cut the means give. */
const SMALL_PART = 40;

/**
 * Nested dissection by halving the elements with planes. The blocks shared by the two halves are an exact separator,
 * so this is many times faster than a graph ordering.
 */
export function dissectElements(matrix: MatrixSize, layout: ElementLayout): Dissection {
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
  // For each axis: the plane, the number of elements beyond it, and the number of blocks that it cuts.
  private readonly planes = new Float64Array(3);
  private readonly beyond = new Int32Array(3);
  private readonly cuts = new Int32Array(3);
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
    const { elements, sides, beyond, cuts } = this;
    const count = last - first;
    this.placeAtMeans(first, last);
    this.markSides(first, last);
    // The mean is much cheaper than the median, and near it unless the elements are strongly graded.
    if (count > SMALL_PART && beyond.some((part) => part > 0 && Math.abs(part / count - 0.5) > 0.15)) {
      this.placeAtMedians(first, last);
      this.markSides(first, last);
    }
    this.countCuts(start, end);

    let bit = 0;
    let cut = 0;
    for (let axis = 0, best = Infinity; axis < this.layout.dimension; axis++) {
      const score = (cuts[axis] + 1) / (beyond[axis] * (count - beyond[axis]));
      if (score >= best) continue;
      best = score;
      bit = 1 << axis;
      cut = cuts[axis];
    }
    if (bit === 0) {
      // All the centers coincide.
      bit = 1;
      for (let at = first; at < last; at++) sides[elements[at]] = at - first < last - at ? 0 : 1;
    } else if ((cut * this.blockSize) ** 3 > WORK_PER_ELEMENT * count && count > SMALL_PART) {
      this.improve(start, end, first, last, bit);
    }
    const middle = this.arrangeElements(first, last, bit);
    const [second, separator] = this.arrangeBlocks(start, end, bit);
    return [second, separator, [first, middle], [middle, last]];
  }

  // The three loops below treat all axes at once. In 2D the third repeats the second.
  private placeAtMeans(first: number, last: number): void {
    const { centers, dimension } = this.layout;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let at = first; at < last; at++) {
      const center = this.elements[at] * dimension;
      x += centers[center];
      y += centers[center + 1];
      z += centers[center + dimension - 1];
    }
    this.planes[0] = x / (last - first);
    this.planes[1] = y / (last - first);
    this.planes[2] = z / (last - first);
  }

  private markSides(first: number, last: number): void {
    const { elements, sides, planes, beyond } = this;
    const { centers, dimension } = this.layout;
    let xs = 0;
    let ys = 0;
    let zs = 0;
    for (let at = first; at < last; at++) {
      const center = elements[at] * dimension;
      const x = +(centers[center] > planes[0]);
      const y = +(centers[center + 1] > planes[1]);
      const z = +(centers[center + dimension - 1] > planes[2]);
      sides[elements[at]] = x | (y << 1) | (z << 2);
      xs += x;
      ys += y;
      zs += z;
    }
    beyond[0] = xs;
    beyond[1] = ys;
    beyond[2] = zs;
  }

  private countCuts(start: number, end: number): void {
    const { blocks, blockElements, sides, cuts } = this;
    cuts[0] = cuts[1] = cuts[2] = 0;
    for (let at = start; at < end; at++) {
      const differing = sides[blockElements[2 * blocks[at]]] ^ sides[blockElements[2 * blocks[at] + 1]];
      if (differing) for (let axis = 0; axis < 3; axis++) cuts[axis] += (differing >> axis) & 1;
    }
  }

  private placeAtMedians(first: number, last: number): void {
    const { centers, dimension } = this.layout;
    [0, 1, dimension - 1].forEach((axis, plane) => {
      const sorted = new Float64Array(last - first)
        .map((_, i) => centers[this.elements[first + i] * dimension + axis])
        .sort();
      this.planes[plane] = sorted[(sorted.length - 1) >> 1];
    });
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
