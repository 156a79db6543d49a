import type { Mesh } from "@wgfem/mesh";

/** Writes the face's dimension − 1 unit tangents, three numbers each. With the normal first they are right-handed. */
// prettier-ignore
export function faceTangents({ dimension, faceNormals }: Mesh, face: number, out: Float64Array, at = 0): void {
  const nx = faceNormals[3 * face], ny = faceNormals[3 * face + 1], nz = faceNormals[3 * face + 2];
  const steep = Math.abs(nz) > 0.75;
  const length = Math.sqrt(ny * ny + (steep ? nz * nz : nx * nx));
  const tx = steep ? 0 : -ny / length, ty = (steep ? -nz : nx) / length, tz = steep ? ny / length : 0;
  out[at] = tx; out[at + 1] = ty; out[at + 2] = tz;
  if (dimension === 2) return;
  out[at + 3] = ny * tz - nz * ty; out[at + 4] = nz * tx - nx * tz; out[at + 5] = nx * ty - ny * tx;
}
