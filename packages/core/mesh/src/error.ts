/** A mesh that is not valid, or cannot be made as asked. */
export class MeshError extends Error {
  /** Tells the kind of error where `instanceof` cannot, as with two copies of a package. */
  override name = "MeshError";
  /** The index of the cell at fault, if there is one. */
  readonly cell?: number;

  /** `cell` is the index of the cell at fault. */
  constructor(message: string, cell?: number) {
    super(message);
    this.cell = cell;
  }
}

/** A point as messages give it, as in `(0.5, 1)`: `dimension` coordinates from `offset` on, to nine digits. */
export function formatPoint(coordinates: ArrayLike<number>, dimension: number, offset = 0): string {
  return `(${Array.from({ length: dimension }, (_, axis) => Number(coordinates[offset + axis].toPrecision(9))).join(", ")})`;
}

/** A cell as messages give it: by the number that its file gave it, or else by its index. */
export function cellName(cell: number, labels?: ArrayLike<number>): string {
  return labels ? `cell ${cell} (element ${labels[cell]} of the file)` : `cell ${cell}`;
}
