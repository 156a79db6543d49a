import { MeshError } from "@wgfem/mesh";

/** Where something stands in a mesh file: at a line or at a byte. */
export interface MeshFilePlace {
  /** The file's path or name, if the reader was given one. */
  readonly file?: string;
  /** In a text file, counted from 1. */
  readonly line?: number;
  /** In a binary file, counted from 0. */
  readonly byte?: number;
}

/** A mesh file that cannot be read. The message begins with the place. */
export class MeshFileError extends MeshError {
  /** The message without the place. */
  readonly reason: string;
  /** Where the fault is, as far as that is known. */
  readonly place: MeshFilePlace;

  /** `cell` is the index of the cell at fault. */
  constructor(reason: string, place: MeshFilePlace = {}, cell?: number) {
    const { file, line, byte } = place;
    const lineText = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
    super([lineText, byte === undefined ? undefined : `byte ${byte}`, reason].filter(Boolean).join(": "), cell);
    this.name = "MeshFileError";
    this.reason = reason;
    this.place = place;
  }
}
