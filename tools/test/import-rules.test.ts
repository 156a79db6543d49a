import { expect, it } from "vitest";
import { faultOfImport } from "../import-rules.js";

const listed = ["@wgfem/dense", "@wgfem/assembly", "@wgfem/elliptic", "@wgfem/mesh-io"];

it.each([
  ["packages/core/sparse/src/a.ts", "@wgfem/dense", true],
  ["packages/core/sparse/src/a.ts", "@wgfem/assembly", false],
  ["packages/core/assembly/src/a.ts", "@wgfem/elliptic", false],
  ["packages/schemes/stokes/src/a.ts", "@wgfem/assembly", true],
  ["packages/schemes/stokes/src/a.ts", "@wgfem/elliptic", false],
  ["packages/schemes/curved/src/a.ts", "@wgfem/elliptic", true],
  ["packages/schemes/stokes/src/a.ts", "@wgfem/assembly/internal", false],
  ["packages/schemes/domain-decomposition/src/a.ts", "@wgfem/assembly/internal", true],
  ["packages/core/mesh/src/a.ts", "node:fs", false],
  ["packages/core/mesh/src/a.ts", "yaml", false],
  ["packages/core/mesh/src/deep/a.ts", "../b.js", true],
  ["packages/core/mesh/src/a.ts", "../../dense/src/index.js", false],
  ["apps/cli/src/a.ts", "@wgfem/mesh-io/node", true],
])("%s may import %s: %s", (file, specifier, allowed) => {
  expect(faultOfImport(file, specifier, listed) === undefined).toBe(allowed);
});
