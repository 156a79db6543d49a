import { MeshError } from "@wgfem/mesh";

/** Where in a mesh file: a line of a text file, counted from 1, or a byte of a binary one, counted from 0. */
export interface MeshFilePlace {
  readonly file?: string;
  readonly line?: number;
  readonly byte?: number;
}

/** A mesh file that cannot be read. The message begins with the place. */
export class MeshFileError extends MeshError {
  /** The message without the place. */
  readonly reason: string;
  readonly place: MeshFilePlace;

  constructor(reason: string, place: MeshFilePlace = {}, cell?: number) {
    const { file, line, byte } = place;
    const lineText = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
    super([lineText, byte === undefined ? undefined : `byte ${byte}`, reason].filter(Boolean).join(": "), cell);
    this.name = "MeshFileError";
    this.reason = reason;
    this.place = place;
  }
}
