// Every scheme, by its export, on a problem that its space holds.
import assert from "node:assert/strict";
import { curved } from "@wgfem/curved";
import { domainDecomposition } from "@wgfem/domain-decomposition";
import { elasticity } from "@wgfem/elasticity";
import { elliptic, type EllipticProblem } from "@wgfem/elliptic";
import { interfaceScheme } from "@wgfem/interface";
import { maxwell } from "@wgfem/maxwell";
import { mixed } from "@wgfem/mixed";
import { pdCauchy } from "@wgfem/pd-cauchy";
import { pdConvection } from "@wgfem/pd-convection";
import { pdInterface } from "@wgfem/pd-interface";
import { pdNondivergence } from "@wgfem/pd-nondivergence";
import { simplified } from "@wgfem/simplified";
import { stokes } from "@wgfem/stokes";
import { superconvergence } from "@wgfem/superconvergence";
import { weakDirichlet } from "@wgfem/weak-dirichlet";

const mesh = { generate: "triangles", n: 4 } as const;
const linear = { mesh, exact: "1 + x - 2*y" } satisfies EllipticProblem;

const solutions = [
  await elliptic.solve(linear),
  await interfaceScheme.solve({ ...linear, degree: 1 }),
  await curved.solve(linear),
  await weakDirichlet.solve({ mesh, exact: "1" }),
  await simplified.solve(linear),
  await superconvergence.solve({ ...linear, mesh: { generate: "quadrilaterals", n: 4 } }),
  await domainDecomposition.solve(linear),
  await mixed.solve({ ...linear, degree: 1 }),
  await stokes.solve({ mesh, exact: { velocity: ["y", "x"], pressure: "0" } }),
  await elasticity.solve({ mesh, coefficients: { young: 2, poisson: 0.3 }, exact: { displacement: ["x + y", "2*x"] } }),
  await maxwell.solve({ mesh: { generate: "hexahedra", n: 2 }, exact: { u: ["y", "z", "x"], p: "0" } }),
  await pdNondivergence.solve(linear),
  await pdCauchy.solve({ ...linear, boundary: { default: { dirichlet: "exact", neumann: "exact" } } }),
  await pdInterface.solve({ mesh, exact: "1" }),
  await pdConvection.solve({ mesh, coefficients: { velocity: [1, 1] }, exact: "1" }),
];
for (const { scheme, errors } of solutions) {
  const [{ l2 }] = Object.values(errors!);
  assert.ok(l2 < 1e-7, `${scheme}: ${l2}`);
}
