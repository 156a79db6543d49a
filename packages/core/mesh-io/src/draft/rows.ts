import { Numbering, Numbers } from "./numbers.js";

/** The values of a cell array, by the file's element numbers. */
export interface ElementValues {
  readonly components: number;
  /** NaN if the file gives none. */
  at(label: number, component: number): number;
}

/** Those of a file that lists a row for each element, after its number. A later row replaces an earlier one. */
export class Rows implements ElementValues {
  readonly values = new Numbers();

  private readonly rows: Numbering;

  constructor(
    readonly components: number,
    fileBytes: number,
  ) {
    this.rows = new Numbering(fileBytes);
  }

  /** Its values are then pushed. */
  start(label: number): void {
    this.rows.set(label, this.values.length / this.components);
  }

  at(label: number, component: number): number {
    const row = this.rows.get(label);
    return row < 0 ? NaN : this.values.items[this.components * row + component];
  }
}
