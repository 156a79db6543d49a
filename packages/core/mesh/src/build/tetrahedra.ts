// Connects a whole mesh of tetrahedra by sorting. A mesher numbers them in no spatial order, so that looking up face
// after face waits for memory at every step; here no load depends on the one before.

/** The outward faces of a tetrahedron, by the places of their corners among its `cellVertices`. */
const FACES = Int32Array.of(0, 1, 2, 2, 1, 3, 1, 0, 3, 0, 2, 3);

/**
 * Writes the vertices of each cell so that the first three turn about the outward normal.
 * Returns whether all exist, and every cell has a volume.
 */
// prettier-ignore
export function orientTetrahedra(vertices: Float64Array, corners: Int32Array, cellVertices: Int32Array): boolean {
  for (let at = 0; at < corners.length; at += 4) {
    const a = 3 * corners[at], b = 3 * corners[at + 1], c = 3 * corners[at + 2], d = 3 * corners[at + 3];
    const x = vertices[a], y = vertices[a + 1], z = vertices[a + 2];
    const bx = vertices[b] - x, by = vertices[b + 1] - y, bz = vertices[b + 2] - z;
    const cx = vertices[c] - x, cy = vertices[c + 1] - y, cz = vertices[c + 2] - z;
    const volume =
      (vertices[d] - x) * (by * cz - bz * cy) + (vertices[d + 1] - y) * (bz * cx - bx * cz) + (vertices[d + 2] - z) * (bx * cy - by * cx);
    if (!(Math.abs(volume) > 0) || b === d || c === d) return false;
    cellVertices[at] = corners[volume > 0 ? at + 2 : at];
    cellVertices[at + 1] = corners[at + 1];
    cellVertices[at + 2] = corners[volume > 0 ? at : at + 2];
    cellVertices[at + 3] = corners[at + 3];
  }
  return true;
}

/** The face that lies opposite each corner. */
const OPPOSITE = Int32Array.of(1, 3, 2, 0);

/**
 * Writes 4 · vertex + place for a cell's corners, ascending, and returns the parity of that order. Each exchange is
 * masked by the sign of a difference, so there is no branch to mispredict.
 */
// prettier-ignore
function sortCorners(corners: Int32Array, from: number, keys: Int32Array): number {
  let a = corners[from] << 2, b = (corners[from + 1] << 2) | 1, c = (corners[from + 2] << 2) | 2, d = (corners[from + 3] << 2) | 3;
  let mask = (b - a) >> 31, parity = mask, change = (a ^ b) & mask; a ^= change; b ^= change;
  mask = (d - c) >> 31; parity ^= mask; change = (c ^ d) & mask; c ^= change; d ^= change;
  mask = (c - a) >> 31; parity ^= mask; change = (a ^ c) & mask; a ^= change; c ^= change;
  mask = (d - b) >> 31; parity ^= mask; change = (b ^ d) & mask; b ^= change; d ^= change;
  mask = (c - b) >> 31; parity ^= mask; change = (b ^ c) & mask;
  keys[0] = a; keys[1] = b ^ change; keys[2] = c ^ change; keys[3] = d;
  return parity & 1;
}

/** For each vertex, the cells that have a face in which it is the least: it is their least vertex, or the next. */
function cellsByVertex(cellVertices: Int32Array, vertexCount: number): { starts: Int32Array; cells: Int32Array } {
  const starts = new Int32Array(vertexCount + 2);
  const keys = new Int32Array(4);
  const leastTwo = new Int32Array(cellVertices.length / 2);
  for (let at = 0; at < leastTwo.length; at += 2) {
    sortCorners(cellVertices, 2 * at, keys);
    leastTwo[at] = keys[0] >> 2;
    leastTwo[at + 1] = keys[1] >> 2;
  }
  for (let at = 0; at < leastTwo.length; at++) starts[leastTwo[at] + 2]++;
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const cells = new Int32Array(leastTwo.length);
  for (let at = 0; at < leastTwo.length; at++) cells[starts[leastTwo[at] + 1]++] = at >> 1;
  return { starts, cells };
}

/**
 * Side 4c + i is face i of cell c. For the earlier side of each inner face, writes the later one into `pairs`, which
 * starts as zeros. Returns the number of faces, or −1 if cells overlap or three share a face.
 */
export function pairSides(cellVertices: Int32Array, vertexCount: number, pairs: Int32Array): number {
  const { starts, cells } = cellsByVertex(cellVertices, vertexCount);
  let most = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) most = Math.max(most, starts[vertex + 1] - starts[vertex]);
  const corners = new Int32Array(4 * most);
  const keys = new Int32Array(4);
  // The faces at one vertex, in lists by their middle vertex: the link, the greatest vertex, the side and its sense.
  const entries = new Int32Array(4 * (3 * most + 1));
  const heads = new Int32Array(vertexCount);
  const middles = new Int32Array(3 * most + 1);
  let faceCount = 0;

  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const first = starts[vertex];
    const count = starts[vertex + 1] - first;
    // These loads overlap, which they could not between the branches below.
    for (let i = 0; i < count; i++) {
      const from = 4 * cells[first + i];
      corners[4 * i] = cellVertices[from];
      corners[4 * i + 1] = cellVertices[from + 1];
      corners[4 * i + 2] = cellVertices[from + 2];
      corners[4 * i + 3] = cellVertices[from + 3];
    }
    let used = 0;
    for (let i = 0; i < count; i++) {
      const parity = sortCorners(corners, 4 * i, keys);
      // A face leaves out the corner of one rank. That of rank 0 is the only one without the least vertex.
      const isLeast = keys[0] >> 2 === vertex;
      for (let rank = isLeast ? 3 : 0; rank >= Number(isLeast); rank--) {
        const middle = keys[rank < 2 ? 2 : 1] >> 2;
        const greatest = keys[rank < 3 ? 3 : 2] >> 2;
        const sense = 1 + (parity ^ (rank & 1));
        const side = 4 * cells[first + i] + OPPOSITE[keys[rank] & 3];
        let entry = heads[middle];
        while (entry > 0 && entries[4 * entry + 1] !== greatest) entry = entries[4 * entry];
        if (entry > 0) {
          if (entries[4 * entry + 3] + sense !== 3) return -1;
          entries[4 * entry + 3] = 0;
          pairs[entries[4 * entry + 2]] = side;
          continue;
        }
        middles[++used] = middle;
        entries[4 * used] = heads[middle];
        entries[4 * used + 1] = greatest;
        entries[4 * used + 2] = side;
        entries[4 * used + 3] = sense;
        heads[middle] = used;
      }
    }
    faceCount += used;
    while (used > 0) heads[middles[used--]] = 0;
  }
  return faceCount;
}

/** Numbers the faces in the order in which the cells meet them. `cellFaces` starts as the result of `pairSides`. */
export function numberFaces(
  cellVertices: Int32Array,
  cellFaces: Int32Array,
  faceVertices: Int32Array,
  faceCells: Int32Array,
): void {
  for (let side = 0, face = 0; side < cellFaces.length; side++) {
    const later = cellFaces[side];
    // A face that has been met is marked by the complement of its number.
    if (later < 0) {
      cellFaces[side] = ~later;
      continue;
    }
    for (let i = 0; i < 3; i++) faceVertices[3 * face + i] = cellVertices[(side & ~3) + FACES[3 * (side & 3) + i]];
    faceCells[2 * face] = side >> 2;
    faceCells[2 * face + 1] = later > 0 ? later >> 2 : -1;
    if (later > 0) cellFaces[later] = ~face;
    cellFaces[side] = face++;
  }
}
