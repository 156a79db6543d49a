// What passes between the page and a solver.
import type { Progress } from "@wgfem/assembly";
import type { FieldView } from "@wgfem/plot/internal";
import type { Files } from "./file-names.js";

/** A problem file, and the files that it may name. */
export interface Input {
  readonly text: string;
  readonly files: Files;
}

/** The names of a mesh's tags, or the numbers of those that have none. */
export type MeshTags = Readonly<Record<"regions" | "boundaries", readonly string[]>>;

/** What the page knows of a solution, which itself stays in the worker. */
export interface Solved {
  readonly dimension: number;
  readonly cells: number;
  readonly seconds: number;
  readonly threads: number;
  /** The fields and their components. */
  readonly quantities: string[];
  readonly tags: MeshTags;
  /** As HTML. */
  readonly summary: string;
}

/** A study as far as it has come. */
export interface Studied {
  readonly html: string;
  /** By extension. */
  readonly files: Readonly<Record<string, string | undefined>>;
}

/** What a picture shows. The cut is across an axis, at a fraction of the mesh's extent. */
export interface Choice {
  readonly field: string;
  readonly cut?: { readonly axis: number; readonly fraction: number };
}

/** The triangles and colors for the viewer. */
export type View = Omit<FieldView, "pick">;

/** `level` is the index of the mesh in a study. */
export type OnProgress = (progress: Progress & { readonly level?: number }) => void;
