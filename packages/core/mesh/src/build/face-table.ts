import { GrowingLists, Integers } from "./growing.js";

/** The faces met so far, found again by their vertices. Those in one bucket form a linked list. */
export class FaceTable {
  readonly vertices = new GrowingLists();
  /** For each bucket, and for each face, 1 + the next face in the list; 0 ends it. */
  private readonly heads = new Integers();
  private readonly links = new Integers();
  /** The cells of the faces that are in no bucket yet, if there are such. */
  private deferred: Int32Array | undefined = undefined;

  reserve(faces: number, verticesPerFace: number): void {
    this.vertices.reserve(faces, faces * verticesPerFace);
    this.links.reserve(faces);
  }

  /** Takes the faces that were written straight into `vertices`. Inner ones are entered only once one is missed. */
  defer(faceCells: Int32Array): void {
    this.links.append(this.vertices.count);
    this.enterAll(faceCells, true);
    this.deferred = faceCells;
  }

  /** The face with the vertices `list[start … end]` in any order, or −1. */
  find(list: ArrayLike<number>, start: number, end: number): number {
    const face = this.search(list, start, end);
    if (face >= 0 || !this.deferred) return face;
    this.complete();
    return this.search(list, start, end);
  }

  /** Enters the deferred faces. That must be done before their cells change. */
  complete(): void {
    if (this.deferred) this.enterAll(this.deferred, false);
    this.deferred = undefined;
  }

  private enterAll(faceCells: Int32Array, onBoundary: boolean): void {
    const { starts, items } = this.vertices.toLists();
    for (let face = 0; 2 * face < faceCells.length; face++)
      if (faceCells[2 * face + 1] < 0 === onBoundary) this.enter(face, bucketOf(items, starts[face], starts[face + 1]));
  }

  private enter(face: number, bucket: number): void {
    if (bucket >= this.heads.length) this.heads.extend(bucket + 1 - this.heads.length);
    this.links.items[face] = this.heads.items[bucket];
    this.heads.items[bucket] = face + 1;
  }

  private search(list: ArrayLike<number>, start: number, end: number): number {
    const bucket = bucketOf(list, start, end);
    if (bucket >= this.heads.length) return -1;
    const starts = this.vertices.starts.items;
    const items = this.vertices.items.items;
    candidates: for (let face = this.heads.items[bucket] - 1; face >= 0; face = this.links.items[face] - 1) {
      if (starts[face + 1] - starts[face] !== end - start) continue;
      for (let at = starts[face]; at < starts[face + 1]; at++) {
        let match = start;
        while (match < end && list[match] !== items[at]) match++;
        if (match === end) continue candidates;
      }
      return face;
    }
    return -1;
  }

  add(list: ArrayLike<number>, start: number, end: number): number {
    const face = this.vertices.count;
    this.links.push(0);
    this.enter(face, bucketOf(list, start, end));
    for (let at = start; at < end; at++) this.vertices.items.push(list[at]);
    this.vertices.close();
    return face;
  }

  /** Whether `list[start … end]` goes round the face in the opposite sense. */
  isReverse(face: number, list: ArrayLike<number>, start: number, end: number): boolean {
    const items = this.vertices.items.items;
    const first = this.vertices.starts.items[face];
    if (end - start === 2) return list[start] !== items[first];
    let match = start;
    while (list[match] !== items[first]) match++;
    for (let i = 1; i < end - start; i++) {
      match = (match === start ? end : match) - 1;
      if (list[match] !== items[first + i]) return false;
    }
    return true;
  }
}

/** Near the least vertex, so that neighbors share cache lines. In 3D a vertex has many faces, and so 16 buckets. */
function bucketOf(list: ArrayLike<number>, start: number, end: number): number {
  let least = list[start];
  let hash = 0;
  for (let at = start; at < end; at++) {
    if (list[at] < least) least = list[at];
    hash ^= Math.imul(list[at], 0x9e3779b1);
  }
  return end - start === 2 ? least : 16 * least + (hash >>> 28);
}
