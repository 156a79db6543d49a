import { MOST_CELLS } from "@wgfem/mesh/internal";
import { MeshFileError } from "./error.js";

/** What a reader takes at most, so that a damaged file cannot use up the memory. */
export interface MeshLimits {
  /** The size of a file: by default 2e9, and at most 4e9. */
  readonly fileBytes: number;
  /** Of a gzipped file, or of all the compressed arrays that are read from a VTU file: by default 5e8, and at most 4e9. */
  readonly unpackedBytes: number;
  /** By default 50 million, which can only be lowered. */
  readonly cells: number;
}

const DEFAULTS: MeshLimits = { fileBytes: 2e9, unpackedBytes: 5e8, cells: MOST_CELLS };

/** About the longest array of bytes. */
const MOST_BYTES = 4e9;

const EXCESSES: Record<keyof MeshLimits, (limit: number) => string> = {
  fileBytes: (limit) => `is larger than the limit of ${limit} bytes`,
  unpackedBytes: (limit) => `unpacks to more than the limit of ${limit} bytes`,
  cells: (limit) => `has more than the limit of ${limit} cells`,
};

/** @throws MeshFileError for a limit that is unknown or out of range. */
export function withDefaults(limits: Partial<MeshLimits> = {}): MeshLimits {
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(DEFAULTS, name))
      throw new MeshFileError(`there is no limit "${name}"; there are ${Object.keys(DEFAULTS).join(", ")}`);
    const most = name === "cells" ? MOST_CELLS : MOST_BYTES;
    if (!Number.isInteger(value) || value < 1 || value > most)
      throw new MeshFileError(`the limit ${name} must be a whole number from 1 to ${most}`);
  }
  return { ...DEFAULTS, ...Object.fromEntries(given) };
}

export function checkLimit(limits: MeshLimits, name: keyof MeshLimits, value: number): void {
  if (value > limits[name]) throw pastLimit(limits, name);
}

export function pastLimit(limits: MeshLimits, name: keyof MeshLimits): MeshFileError {
  const advice =
    name === "cells" && limits.cells === MOST_CELLS ? "" : `; --limit ${name}=N, or the option limits, raises it`;
  return new MeshFileError(`the file ${EXCESSES[name](limits[name])}${advice}`);
}
