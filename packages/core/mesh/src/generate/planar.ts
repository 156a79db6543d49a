/** Receives a mesh of the unit square. */
export interface PlanarSink {
  addVertex(x: number, y: number): number;
  /** The list may be reused afterwards. */
  addPolygon(vertices: number[]): unknown;
}

/** Adds the (nx + 1) × (ny + 1) vertices of a grid, each raised by `lift` rows, and returns their numbering. */
function addGrid(
  sink: PlanarSink,
  nx: number,
  ny: number,
  lift?: (i: number, j: number) => number,
): (i: number, j: number) => number {
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) sink.addVertex(i / nx, (j + (lift && j > 0 && j < ny ? lift(i, j) : 0)) / ny);
  }
  return (i, j) => j * (nx + 1) + i;
}

export function quadrilaterals(sink: PlanarSink, nx: number, ny: number): void {
  const at = addGrid(sink, nx, ny);
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) sink.addPolygon([at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
  }
}

export function triangles(sink: PlanarSink, nx: number, ny: number, diagonal: "up" | "down"): void {
  const at = addGrid(sink, nx, ny);
  const up = diagonal === "up";
  const corners = [0, 0, 0];
  const add = (a: number, b: number, c: number): void => {
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
    sink.addPolygon(corners);
  };
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      add(at(i, j), at(i + 1, j), at(up ? i + 1 : i, j + 1));
      add(at(up ? i : i + 1, j), at(i + 1, j + 1), at(i, j + 1));
    }
  }
}

/** Squares whose inner horizontal sides have their midpoints raised by a quarter of a row. */
export function chevrons(sink: PlanarSink, nx: number, ny: number): void {
  const at = addGrid(sink, 2 * nx, ny, (i) => (i % 2) / 4);
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < 2 * nx; i += 2) {
      sink.addPolygon([at(i, j), at(i + 1, j), at(i + 2, j), at(i + 2, j + 1), at(i + 1, j + 1), at(i, j + 1)]);
    }
  }
}

/** A brick wall with zigzag courses. Odd rows end in half cells, and the first and last rows have a flat side. */
export function hexagons(sink: PlanarSink, nx: number, ny: number): void {
  const at = addGrid(sink, 2 * nx, ny, (i, j) => ((i + j) % 2 ? -1 : 1) / 6);
  for (let j = 0; j < ny; j++) {
    for (let first = -(j % 2); first < 2 * nx; first += 2) {
      const left = Math.max(0, first);
      const right = Math.min(2 * nx, first + 2);
      const corners = [];
      for (let i = left; i <= right; i += j === 0 ? right - left : 1) corners.push(at(i, j));
      for (let i = right; i >= left; i -= j === ny - 1 ? right - left : 1) corners.push(at(i, j + 1));
      sink.addPolygon(corners);
    }
  }
}
