import { LU, solveRefined, SparseMatrix } from "@wgfem/sparse";
import { checkOrders, checkPatch } from "@wgfem/testing";
import { gradient, interior, project, projectedJump, weakDivergence } from "@wgfem/weak-operators";
import { Element, LocalSpace } from "@wgfem/weak-operators/internal";
import { describe, expect, it } from "vitest";
import { dimensionOf, generated } from "../../../../tools/fixtures/meshes.js";
import { apply, deviation, projectionErrors, squared } from "../../../../tools/fixtures/norms.js";
import { faceFlux, mixed } from "../src/index.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const { PI, sin, cos, exp } = Math;
const sampled = (samples, f) => range(samples.count).flatMap((i) => f(...samples.points.subarray(3 * i, 3 * i + 3)));

const planar = {
  exact: "sin(pi*x)*cos(pi*y)",
  slope: (x, y) => [PI * cos(PI * x) * cos(PI * y), -PI * sin(PI * x) * sin(PI * y)],
};
const PROBLEMS = {
  Poisson: {
    ...planar,
    coefficients: { source: "2*pi^2*u" },
    a: () => [
      [1, 0],
      [0, 1],
    ],
  },
  tensor: {
    ...planar,
    coefficients: {
      diffusion: [
        ["1 + x^2", "x*y"],
        ["x*y", "1 + y^2"],
      ],
      source:
        "pi^2*((2 + x^2 + y^2)*u + 2*x*y*cos(pi*x)*sin(pi*y)) - 3*pi*(x*cos(pi*x)*cos(pi*y) - y*sin(pi*x)*sin(pi*y))",
    },
    a: (x, y) => [
      [1 + x * x, x * y],
      [x * y, 1 + y * y],
    ],
  },
  space: {
    exact: "sin(pi*x)*cos(pi*y)*exp(z)",
    slope: (x, y, z) => [...planar.slope(x, y), sin(PI * x) * cos(PI * y)].map((value) => value * exp(z)),
    coefficients: { source: "(2*pi^2 - 1)*u" },
    a: () => [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  },
};
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const inverse = (a) =>
  a.length === 3
    ? a
    : [
        [a[1][1], -a[0][1]],
        [-a[1][0], a[0][0]],
      ].map((row) => row.map((value) => value / (a[0][0] * a[1][1] - a[0][1] ** 2)));

function solve(name, generate, degree, n, stabilizer = "paper") {
  const { exact, coefficients } = PROBLEMS[name];
  return mixed.solve({ degree, mesh: { generate, n }, parameters: { u: exact }, exact, coefficients, stabilizer });
}

/** The errors of the flux in the energy norm and in L², and of u in the discrete H¹ norm and in L². */
function paperNorms(solution, { slope, a }) {
  const { mesh, degree: k } = solution;
  const flux = (...x) => a(...x).map((row) => -dot(row, slope(...x)));
  const jumps = new Map();
  const fluxSquares = [0, 0];
  const [slopeError, l2] = projectionErrors(solution, ({ local, e, norm }) => {
    const { element } = local;
    const { cell } = element;
    const u = local.unknown("u");
    const squares = [norm(gradient(interior(u))), norm(interior(u))];
    const samples = element.basis.samples(2 * k + 8, k);
    const computed = solution.sample(cell, samples.points.slice(0, 3 * samples.count));
    // Sampling has selected the cell anew.
    const rule = element.basis.samples(2 * k + 8, k);
    const error = project(
      rule,
      sampled(rule, flux).map((value, i) => value - computed[1][i]),
      mesh.dimension,
    ).toArrays();
    const values = rule.values.toArrays().map((row) => error.map((component) => dot(component, row)));
    const weighted = sampled(rule, (...x) => [inverse(a(...x))]).map((alpha, i) =>
      dot(
        values[i],
        alpha.map((row) => dot(row, values[i])),
      ),
    );
    fluxSquares[0] += element.measure * dot(weighted, rule.weights);
    fluxSquares[1] += element.measure * squared(error.flat());

    mesh.facesOfCell(cell).forEach((face, side) => {
      const faceFlux = solution.multiplier("u", face, cell).map((value) => -value);
      const normal = range(mesh.dimension).map((axis) => element.normal(side, axis));
      const inside = apply(
        element.trace(side, k, k),
        error[0].map((_, j) =>
          dot(
            normal,
            error.map((component) => component[j]),
          ),
        ),
      );
      const onFace = element.faceBasis(face).samples(2 * k + 8, k);
      const [expected] = project(
        onFace,
        sampled(onFace, (...x) => dot(normal, flux(...x))),
        1,
      ).toArrays();
      fluxSquares[0] +=
        element.diameter *
        mesh.faceMeasures[face] *
        squared(inside.map((value, i) => value - expected[i] + faceFlux[i]));
      const trace = apply(element.trace(side, k, k + 1), e.slice(0, u.cellModes));
      jumps.set(
        face,
        trace.map((value, i) => value - (jumps.get(face)?.[i] ?? 0)),
      );
    });
    return squares;
  });
  const jumpSquare = [...jumps].reduce(
    (sum, [face, jump]) => sum + (mesh.faceMeasures[face] * squared(jump)) / mesh.faceDiameter(face),
    0,
  );
  return [...fluxSquares.map(Math.sqrt), Math.sqrt(slopeError ** 2 + jumpSquare), l2];
}

// The paper prints no numbers. These come from an independent implementation.
it.each([
  ["Poisson", "triangles", 0, 8, [4.0258e-1, 1.4292e-1, 3.879e-1, 3.1297e-2]],
  ["Poisson", "triangles", 1, 8, [2.9227e-2, 8.349e-3, 1.1132e-1, 2.0958e-3]],
  ["Poisson", "triangles", 2, 8, [2.0229e-3, 5.0175e-4, 9.4116e-3, 1.1534e-4]],
  ["Poisson", "quadrilaterals", 0, 8, [5.0306e-2, 1.5494e-2, 3.2411e-1, 4.9967e-2]],
  ["Poisson", "quadrilaterals", 1, 8, [2.3678e-2, 1.568e-2, 1.2265e-1, 3.1653e-3]],
  ["tensor", "chevrons", 0, 8, [3.2798e-1, 1.3651e-1, 8.6337e-1, 7.855e-2]],
  ["tensor", "chevrons", 1, 8, [5.2204e-2, 1.8437e-2, 2.1449e-1, 4.7429e-3]],
  ["space", "hexahedra", 0, 4, [1.1816, 7.0695e-1, 1.755, 3.0599e-1]],
  ["space", "hexahedra", 1, 4, [3.5915e-1, 1.9903e-1, 9.5512e-1, 5.2712e-2]],
])("gives the reference errors of the %s problem on %s at k = %i", async (name, generate, degree, n, expected) => {
  expect(deviation(paperNorms(await solve(name, generate, degree, n), PROBLEMS[name]), expected)).toBeLessThan(1e-3);
});

it.each([
  [0.01, 5.9087e-3],
  [100, 3.3205],
])("has a flux that ρ = %d leaves alone on triangles at k = 0", async (factor, l2) => {
  const norms = paperNorms(await solve("Poisson", "triangles", 0, 8, { factor }), PROBLEMS.Poisson);
  expect(deviation([norms[1], norms[3]], [1.4292e-1, l2])).toBeLessThan(1e-3);
});

it.each([0, 2])("gives the solution of the paper's saddle point system at k = %i", async (k) => {
  const source = (x, y) => 1 + x * y;
  const given = (x, y) => x * x - y;
  // The inverse of the diffusion is a polynomial, so that both sides integrate it exactly.
  const alphaAt = PROBLEMS.tensor.a;
  const diffusion = [0, 1].map((i) => [0, 1].map((j) => (x, y) => inverse(alphaAt(x, y))[i][j]));
  const problem = {
    degree: k,
    mesh: { generate: "chevrons", n: 3 },
    coefficients: { diffusion, source },
    boundary: { default: { dirichlet: given } },
  };
  const solution = await mixed.solve({ ...problem, stabilizer: "paper" });

  // The flux has two components in each cell and its normal one on each face; u lives in the cells alone.
  const { mesh } = solution;
  const space = new LocalSpace(new Element(mesh), {
    q: { shape: "vector", cell: k, face: k, faceComponents: "normal" },
    u: { cell: k + 1 },
  });
  const { element, cellSize, faceSize } = space;
  const [q, u] = space.unknowns;
  const firstOfFace = (face) => mesh.cellCount * cellSize + face * faceSize;
  const rightSide = new Float64Array(firstOfFace(mesh.faceCount));
  const triplets = [[], [], []];
  for (const cell of range(mesh.cellCount)) {
    space.select(cell);
    const faces = mesh.facesOfCell(cell);
    const global = [
      ...range(cellSize).map((i) => cell * cellSize + i),
      ...faces.flatMap((face) => range(faceSize).map((i) => firstOfFace(face) + i)),
    ];
    const add = (i, j, value) => [global[i], global[j], value].forEach((item, part) => triplets[part].push(item));

    const rule = element.basis.samples(2 * k + 4, k + 1);
    const basis = rule.values.toArrays();
    sampled(rule, (x, y) => [alphaAt(x, y)]).forEach((alpha, point) => {
      for (const i of range(2 * q.cellModes)) {
        for (const j of range(2 * q.cellModes)) {
          const entry = alpha[Math.floor(i / q.cellModes)][Math.floor(j / q.cellModes)];
          add(
            i,
            j,
            element.measure *
              rule.weights[point] *
              entry *
              basis[point][i % q.cellModes] *
              basis[point][j % q.cellModes],
          );
        }
      }
    });
    project(rule, sampled(rule, source), 1)
      .toArrays()[0]
      .forEach((value, i) => (rightSide[global[u.cellOffset + i]] = -element.measure * value));
    projectedJump(q)
      .matrix.toArrays()
      .forEach((row, index) => {
        const weight = element.diameter * element.faceMeasure(Math.floor(index / faceSize));
        row.forEach((a, i) => row.forEach((b, j) => add(i, j, weight * a * b)));
      });
    weakDivergence(q, k + 1)
      .matrix.toArrays()
      .forEach((row, i) =>
        row.forEach((value, j) =>
          [
            [u.cellOffset + i, j],
            [j, u.cellOffset + i],
          ].forEach((place) => add(...place, -element.measure * value)),
        ),
      );
    for (const face of faces.filter((face) => mesh.isBoundary(face))) {
      const onFace = element.faceBasis(face).samples(2 * k + 4, k);
      project(onFace, sampled(onFace, given), 1)
        .toArrays()[0]
        .forEach((value, i) => (rightSide[firstOfFace(face) + i] = -mesh.faceMeasures[face] * value));
    }
  }
  const matrix = SparseMatrix.fromTriplets(rightSide.length, ...triplets);
  const { x } = solveRefined(matrix, new LU(matrix), rightSide);

  const close = (start, count) => [...x.subarray(start, start + count)].map((value) => expect.closeTo(value, 9));
  for (const cell of range(mesh.cellCount)) {
    expect([...solution.cellCoefficients("u", cell)]).toEqual(close(cell * cellSize + u.cellOffset, u.cellModes));
    space.select(cell);
    const corner = mesh.vertices.slice(3 * mesh.verticesOfCell(cell)[1]).slice(0, 3);
    const [basis] = element.basis.valuesAt(corner, k).toArrays();
    const flux = [0, 1].map((axis) => expect.closeTo(dot(basis, x.subarray(cell * cellSize + axis * q.cellModes)), 9));
    expect([...solution.sample(cell, corner)[1]]).toEqual(flux);
  }
  for (const face of range(mesh.faceCount))
    expect([...faceFlux(solution, face)]).toEqual(close(firstOfFace(face), faceSize));
});

describe.each(["voronoi", "chevrons", "tetrahedra", "prisms"])("on warped %s", (name) => {
  const dimension = dimensionOf(name);

  it.each(dimension === 2 ? [0, 1, 2, 8] : [0, 2])(
    "reproduces a polynomial of degree k + 1 at k = %i",
    async (degree) => {
      const diffusion =
        dimension === 2
          ? [
              [2, 1],
              [1, 3],
            ]
          : [
              [2, 1, 0],
              [1, 3, 1],
              [0, 1, 2],
            ];
      const boundary = {
        left: { neumann: "exact" },
        top: { robin: { coefficient: 2, ambient: "exact" } },
        default: "exact",
      };
      // As functions, the entries take the path that inverts the matrix at each point.
      const coefficients = {
        diffusion: diffusion.map((row) => row.map((value) => ({ value: () => value, gradient: [0, 0, 0] }))),
        reaction: 1,
      };
      await checkPatch(
        mixed,
        {
          degree,
          mesh: generated(name, 2, true),
          coefficients,
          boundary,
          exact: `(x - y/2 + z/3)^${degree + 1}`,
        },
        { l2: 1e-11 },
      );
    },
  );

  it.each([0, 1, 2])("converges with orders k + 2 and k + 1 at k = %i", async (degree) => {
    const exact = {
      u: "sin(2*x + y)",
      flux: ["-2*(1 + x)*cos(2*x + y)", "-(1 + x)*cos(2*x + y)", 0].slice(0, dimension),
    };
    const problem = { degree, coefficients: { diffusion: "1 + x" }, exact };
    const meshes = (dimension === 2 ? [8, 16] : [3, 6]).map((n) => generated(name, n, true));
    await checkOrders(mixed, problem, meshes, {
      u: { l2: degree + 1.8, overBest: name === "tetrahedra" ? 4 : 1.5 },
      flux: { l2: degree + 0.8 },
    });
  });
});

it("balances the source in every cell", async () => {
  const solution = await mixed.solve({
    mesh: generated("voronoi", 4),
    coefficients: { diffusion: "exp(5*x)", source: 3 },
    boundary: { left: { dirichlet: 0 } },
  });
  const { mesh } = solution;
  for (const cell of range(mesh.cellCount)) {
    const outflows = mesh
      .facesOfCell(cell)
      .map((face) => mesh.orientation(face, cell) * mesh.faceMeasures[face] * faceFlux(solution, face)[0]);
    expect(outflows.reduce((a, b) => a + b)).toBeCloseTo(3 * mesh.cellMeasures[cell], 10);
  }
});

it.each([
  [1, 1],
  [1e6, 1e-15],
  [1e-6, 1e11],
])("takes the harmonic mean of layers inside a cell, with lengths %d and permeability %d", async (L, A) => {
  const solution = await mixed.solve({
    degree: 0,
    parameters: { L, A },
    mesh: { generate: "quadrilaterals", n: 3, scale: L },
    coefficients: { diffusion: "A/(1 + 8*x/L)" },
    boundary: { left: { dirichlet: 10 }, right: { dirichlet: 0 } },
  });
  // The resistance is ∫(1 + 8x) = 5.
  expect(solution.boundary("right").outflow / A).toBeCloseTo(2, 11);
});

it("refuses jumps, given or implied", async () => {
  const problem = {
    mesh: { generate: "triangles", n: 2, regions: { west: "x < 0.5" } },
    regions: { west: { diffusion: 2 } },
  };
  await expect(mixed.solve({ ...problem, interfaces: [{ between: ["west", "rest"] }] })).rejects.toThrow(
    "takes no interfaces",
  );
  await expect(mixed.solve({ ...problem, exact: "x" })).rejects.toThrow(
    "exact: its flux jumps across the face at (0.5, ",
  );
  expect((await mixed.solve({ ...problem, exact: "y" })).errors.u.l2).toBeLessThan(1e-13);
});
