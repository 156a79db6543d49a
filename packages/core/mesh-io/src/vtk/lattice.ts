// The points and cells that a structured data set implies. `sizes` counts its points along each axis, x running fastest.
import type { Numbers } from "../draft/numbers.js";

/** Adds pixels or voxels, and returns their types. */
export function latticeCells(sizes: Float64Array, connectivity: Numbers, ends: Numbers): Uint8Array {
  const [nx, ny, nz] = sizes;
  const strides = [1, nx, nx * ny].filter((_, axis) => sizes[axis] > 1);
  const corners = strides.reduce((offsets, stride) => [...offsets, ...offsets.map((offset) => offset + stride)], [0]);
  for (let k = 0; k < Math.max(1, nz - 1); k++) {
    for (let j = 0; j < Math.max(1, ny - 1); j++) {
      for (let i = 0; i < Math.max(1, nx - 1); i++) {
        for (const offset of corners) connectivity.push(i + nx * (j + ny * k) + offset);
        ends.push(connectivity.length);
      }
    }
  }
  return new Uint8Array(ends.length).fill([1, 3, 8, 11][strides.length]);
}

/** From the coordinates along each axis, or from an origin and a spacing. */
export function latticePoints(
  sizes: Float64Array,
  sections: ReadonlyMap<string, Float64Array>,
): Float64Array | undefined {
  const [origin, spacing] = [sections.get("origin"), sections.get("spacing")];
  const lists = [..."xyz"].map((axis) => sections.get(`${axis}_coordinates`));
  if (!spacing && !lists.every((list, axis) => list?.length === sizes[axis])) return undefined;
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  return new Float64Array(3 * strides[2] * sizes[2]).map((_, at) => {
    const axis = at % 3;
    const index = Math.floor((at - axis) / 3 / strides[axis]) % sizes[axis];
    return spacing ? (origin?.[axis] ?? 0) + index * spacing[axis] : lists[axis]![index];
  });
}
