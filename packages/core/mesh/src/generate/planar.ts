/** Receives a mesh of the unit square. */
export interface PlanarSink {
  addVertex(x: number, y: number): number;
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
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      sink.addPolygon([at(i, j), at(i + 1, j), at(up ? i + 1 : i, j + 1)]);
      sink.addPolygon([at(up ? i : i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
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
      const columns = [first, first + 1, first + 2].filter((i) => i >= 0 && i <= 2 * nx);
      const ends = [columns[0], columns.at(-1)!];
      const lower = (j === 0 ? ends : columns).map((i) => at(i, j));
      const upper = (j === ny - 1 ? ends : columns).map((i) => at(i, j + 1));
      sink.addPolygon([...lower, ...upper.reverse()]);
    }
  }
}
