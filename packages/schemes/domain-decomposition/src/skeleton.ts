import type { SkeletonProblem, Subdomain } from "@wgfem/assembly/internal";
import type { Steps } from "@wgfem/threads/internal";

/** A shared face as one subdomain has it. */
export interface Side {
  readonly face: number;
  /** Its cell in this subdomain, and the one across. */
  readonly cell: number;
  readonly other: number;
  /** Its rows in a worker's vectors. */
  readonly start: number;
  readonly end: number;
}

/**
 * The shared faces of one worker's subdomains. A vector has the rows of one subdomain after another, so that each side
 * of a face has its own. All that neighbors tell each other goes through `swap`.
 */
export class Skeleton {
  readonly size: number;
  /** For each subdomain. */
  readonly sides: readonly (readonly Side[])[];

  private readonly starts = [0];
  /** The row across from each, where that is this worker's too. */
  private readonly partners: Int32Array;
  /** The others, by worker and then by face. Both workers of a face list it in the same place. */
  private readonly sent: Int32Array;
  private readonly counts: Int32Array;
  private readonly message: Float64Array;

  constructor(private readonly problem: SkeletonProblem) {
    const { own, group, workers, subdomainOfCell, mesh } = problem;
    this.sides = own.map(({ index, faces, starts }, place) => {
      const first = this.starts[place];
      this.starts.push(first + starts[faces.length]);
      return Array.from(faces, (face, i) => {
        const cells = mesh.faceCells.subarray(2 * face, 2 * face + 2);
        const mine = subdomainOfCell[cells[0]] === index ? 0 : 1;
        return {
          face,
          cell: cells[mine],
          other: cells[1 - mine],
          start: first + starts[i],
          end: first + starts[i + 1],
        };
      });
    });
    this.size = this.starts[own.length];
    this.partners = new Int32Array(this.size);
    this.counts = new Int32Array(group.count);

    const workerOf = ({ other }: Side): number => workers[subdomainOfCell[other]];
    const sorted = this.sides.flat().sort((a, b) => workerOf(a) - workerOf(b) || a.face - b.face);
    const sent: number[] = [];
    sorted.forEach((side, i) => {
      const partner = sorted[sorted[i + 1]?.face === side.face ? i + 1 : i - 1];
      for (let row = side.start; row < side.end; row++) {
        if (workerOf(side) === group.index) this.partners[row] = partner.start + row - side.start;
        else sent.push(row);
      }
      if (workerOf(side) !== group.index) this.counts[workerOf(side)] += side.end - side.start;
    });
    this.sent = Int32Array.from(sent);
    this.message = new Float64Array(sent.length);
  }

  /** The rows of a subdomain, by its place among the worker's. */
  part(vector: Float64Array, place: number): Float64Array {
    return vector.subarray(this.starts[place], this.starts[place + 1]);
  }

  split(vector: Float64Array): Float64Array[] {
    return this.sides.map((_, place) => this.part(vector, place));
  }

  join(partOf: (subdomain: Subdomain) => Float64Array): Float64Array {
    const vector = new Float64Array(this.size);
    this.problem.own.forEach((subdomain, place) => vector.set(partOf(subdomain), this.starts[place]));
    return vector;
  }

  /** The vector with one value for all rows of each side. */
  bySide(valueOf: (side: Side) => number): Float64Array {
    const vector = new Float64Array(this.size);
    for (const sides of this.sides) for (const side of sides) vector.fill(valueOf(side), side.start, side.end);
    return vector;
  }

  /** Gives each side of a face the values of the other. */
  *swap(from: Float64Array, to: Float64Array = new Float64Array(this.size)): Steps<Float64Array> {
    const { partners, sent, message } = this;
    for (let row = 0; row < to.length; row++) to[row] = from[partners[row]];
    for (let i = 0; i < sent.length; i++) message[i] = from[sent[i]];
    const received = yield* this.problem.group.exchange(message, this.counts);
    for (let i = 0; i < sent.length; i++) to[sent[i]] = received[i];
    return to;
  }

  /** Over all workers. */
  *norm(vector: Float64Array): Steps<number> {
    let sum = 0;
    for (let row = 0; row < vector.length; row++) sum += vector[row] * vector[row];
    return Math.sqrt(yield* this.problem.group.reduce(sum, "sum"));
  }
}
