import { Buffer } from "node:buffer";
import { createMesh, generateMesh, mapMesh } from "@wgfem/mesh";
import fc from "fast-check";
import { expect } from "vitest";
import { shuffled } from "../../../../tools/fixtures/mesh-files.js";
import { MeshFileError, parseMesh } from "../src/index.js";

export const total = (measures, members) => [...members].reduce((sum, member) => sum + measures[member], 0);

export const groupsOf = (tags, measures) =>
  tags.map(({ tag, name, members }) => [tag, name, Number(total(measures, members).toFixed(9))]);

/** A generated mesh, or one from data, in a random order. It has tags that overlap, awkward names, and cell arrays. */
export function annotated(source, seed = 1) {
  const plain = typeof source === "string" ? generateMesh(source, { n: 2 }) : createMesh(source);
  const data = shuffled(
    mapMesh(plain, (x, y, z) => [x / 3, y - 7, z]),
    seed,
  );
  const cells = data.cells.map((_, cell) => cell);
  const mesh = createMesh(data);
  const faces = [0, 1, mesh.faceCells.findIndex((cell, at) => at % 2 && cell >= 0) >> 1].map((face) =>
    mesh.verticesOfFace(face),
  );
  return createMesh({
    ...data,
    regions: { "côté <a> & 'b'": cells.filter((cell) => cell % 2), steel: cells.slice(0, 2) },
    boundaries: { ...data.boundaries, steel: faces },
    cellArrays: { "k <1>": cells.map((cell) => 1 / (cell + 3)), v: cells.flatMap((cell) => [cell, -1e-300, 1e21]) },
  });
}

/** A cut or a damaged byte gives a mesh or a typed error. So does a digit for a digit, which gets further. */
export function expectToSurviveDamage(contents, numRuns, { name = "f", ...options } = {}) {
  const bytes = Buffer.from(contents);
  const byte = fc.option(fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("0123456789-e. \n"))), { freq: 4 });
  const check = (position, value) => {
    try {
      const mesh = parseMesh(value === null ? bytes.subarray(0, position) : bytes.with(position, value), {
        name,
        ...options,
      });
      expect(mesh.measure).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof MeshFileError) || !error.message.startsWith("f")) throw error;
    }
  };
  fc.assert(fc.property(fc.noBias(fc.nat(bytes.length - 1)), byte, check), {
    numRuns,
  });
}
