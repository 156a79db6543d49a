import { binary } from "./generated/binary.js";

type Kernel = (...parameters: number[]) => number;

/** The exports of `assembly/index.ts`, which documents them. */
export type Kernels = Record<
  | "addPackedProduct"
  | "addSmallProduct"
  | "clear"
  | "clearUpper"
  | "eliminate"
  | "packUpper"
  | "scatterSquare"
  | "scatterUpper"
  | "solveUpper",
  Kernel
>;

/** Rows of a packed strip, as in `assembly/tile.ts`. */
export const STRIP_DEPTH = 128;

/** Entries at the start of a memory that hold the kernels' static data. */
export const RESERVED_ENTRIES = 1024;

let compiled: WebAssembly.Module | undefined;

export function instantiateKernels(memory: WebAssembly.Memory): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels;
}
