// The iteration as the paper states it. The reference values are from an independent implementation.
import { createMesh } from "@wgfem/mesh";
import { interior, raviartThomasGradient, weakGradient } from "@wgfem/weak-operators";
import { expect, it } from "vitest";
import { apply, deviation, projectionErrors, squared } from "../../../../tools/fixtures/norms.js";
import { domainDecomposition } from "../src/index.js";

const triangles = (n) => ({ generate: "triangles", diagonal: "down", n });
const blocks = (side) => `floor(${side}*x) + ${side}*floor(${side}*y)`;

/** Squares, with the center of each 2 × 2 block drawn out into an edge. */
function pentagons(n) {
  const vertices = [];
  const numbers = new Map();
  const vertex = (i, j, end) => {
    const shift = i % 2 && j % 2 ? end / 4 : 0;
    const key = `${i} ${j} ${shift}`;
    if (!numbers.has(key)) numbers.set(key, vertices.push([(i + shift) / n, (j + shift) / n]) - 1);
    return numbers.get(key);
  };
  const cells = Array.from({ length: n * n }, (_, cell) => {
    const [i, j] = [cell % n, Math.floor(cell / n)];
    const corners = [
      [i, j, 1],
      [i + 1, j, 1],
      [i + 1, j, -1],
      [i + 1, j + 1, -1],
      [i, j + 1, -1],
      [i, j + 1, 1],
    ];
    if (i % 2 === 0 && j % 2 === 1) corners.splice(1, 2, corners[2], corners[1]);
    if (i % 2 === 1 && j % 2 === 0) corners.splice(4, 2, corners[5], corners[4]);
    return [...new Set(corners.map((corner) => vertex(...corner)))];
  });
  return createMesh({ vertices, cells });
}

const EXAMPLES = {
  1: { exact: "64*x^2*(1-x)^2*y^2*(1-y)^2", coefficients: { diffusion: "2 - x*(1-x)", reaction: 1 } },
  2: { exact: "4*(x - x^3)*(y - y^3)" },
  3: { exact: "sin(pi*x)*sin(pi*y)" },
};

const solve = (example, degree, mesh, options, solver = { tolerance: 1e-8 }) =>
  domainDecomposition.solve({
    ...EXAMPLES[example],
    ...{ degree, mesh, solver, stabilizer: "paper" },
    options: { method: "robin", ...(example === 3 ? { element: "raviart-thomas", beta: 4 } : { beta: 8 }), ...options },
  });

/** ‖e₀‖ and (a∇_w e, ∇_w e)^½ */
const norms = (solution) =>
  projectionErrors(solution, ({ local, e, norm, material }) => {
    const u = local.unknown("u");
    const gradient =
      local.options.element === "reduced" ? weakGradient(u, local.degree - 1) : raviartThomasGradient(u, local.degree);
    const weighted = apply(local.times(material.coefficients.diffusion, gradient).matrix, e);
    const energy = apply(gradient.matrix, e).reduce((sum, value, i) => sum + value * weighted[i], 0);
    return [norm(interior(u)), local.element.measure * energy];
  });

it.each([
  [1, 1, triangles(8), [2.41e-2, 1.1065e-1], [22, 26]],
  [1, 2, triangles(16), [3.7617e-4, 2.7782e-3], [82, 85]],
  [2, 2, pentagons(8), [1.9873e-3, 1.7938e-2], [37, 60]],
  [2, 3, pentagons(16), [6.3586e-6, 1.7005e-4], [45, 60]],
  [3, 1, triangles(8), [1.0644e-4, 1.0509e-2], [40, 41]],
  [3, 2, triangles(16), [2.0857e-7, 6.1518e-5], [115, 120]],
])("gives the errors and the sweeps of example %i at degree %i", async (example, degree, mesh, errors, sweeps) => {
  const solutions = [];
  for (const side of [2, 4]) solutions.push(await solve(example, degree, mesh, { subdomains: blocks(side) }));
  expect(solutions.map(({ solver }) => solver.iterations)).toEqual(sweeps);
  expect(deviation(norms(solutions[1]), errors)).toBeLessThan(1e-3);
});

it("gives the errors after one, two and three sweeps, and warns of them", async () => {
  for (const [i, error] of [4.1662e-1, 2.3127e-1, 1.8598e-1].entries()) {
    const solution = await solve(1, 1, triangles(4), { subdomains: 4, sweeps: i + 1 });
    expect(deviation([norms(solution)[1]], [error])).toBeLessThan(1e-3);
    expect(solution.warnings.join()).toContain(`in ${i + 1} sweeps, short of the tolerance`);
  }
});

it.each([
  ["robin", 8, [60, 107]],
  ["gmres", 6.7, [24, 36]],
])("needs the known number of steps with %s", async (method, beta, counts) => {
  for (const [i, count] of counts.entries()) {
    const { solver } = await solve(2, 2, triangles(16), { method, beta, subdomains: 4 ** (i + 2) });
    expect(solver.iterations).toBe(count);
  }
});

it("loses in each sweep exactly the energy of its error", async () => {
  const beta = 3;
  const options = { subdomains: 5, beta };
  const mesh = { generate: "voronoi", n: 5 };
  const direct = await solve(1, 2, mesh, options, "direct");
  const { faceCells, faceMeasures, cellCount, cellCentroids } = direct.mesh;
  const subdomainOf = (cell) => direct.sample(cell, cellCentroids.slice(3 * cell, 3 * cell + 3))[2][0];
  const sides = [...faceMeasures.keys()].flatMap((face) => {
    const cells = [...faceCells.subarray(2 * face, 2 * face + 2)];
    return cells[1] >= 0 && subdomainOf(cells[0]) !== subdomainOf(cells[1]) ? cells.map((cell) => [face, cell]) : [];
  });
  // A side has received βu + λ before its solve, and sends βu − λ after it.
  const data = (solution, face, cell, sign) => {
    const multiplier = solution.multiplier("u", face, cell);
    return solution.faceCoefficients("u", face, cell).map((u, i) => beta * u + sign * multiplier[i]);
  };
  const distance = (solution, sign) =>
    sides.reduce((sum, [face, cell]) => {
      const limit = data(direct, face, cell, sign);
      return sum + faceMeasures[face] * squared(data(solution, face, cell, sign).map((r, i) => r - limit[i]));
    }, 0);

  let before = sides.reduce((sum, [face, cell]) => sum + faceMeasures[face] * squared(data(direct, face, cell, 1)), 0);
  for (const sweeps of [1, 2, 3]) {
    const solution = await solve(1, 2, mesh, { ...options, sweeps });
    let energy = 0;
    for (let cell = 0; cell < cellCount; cell++) {
      const limit = direct.inspect(cell).values.toArray();
      const { local, values } = solution.inspect(cell);
      const error = [...values.toArray()].map((value, i) => value - limit[i]);
      energy += apply(local.system, error).reduce((sum, value, i) => sum + value * error[i], 0);
    }
    expect(
      deviation([distance(solution, 1), before - distance(solution, -1)], [before, 4 * beta * energy]),
    ).toBeLessThan(1e-10);
    before = distance(solution, -1);
  }
});
