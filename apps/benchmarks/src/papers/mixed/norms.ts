import type { Solution } from "@wgfem/assembly";
import { gradient, interior, weakGradient } from "@wgfem/weak-operators";
import { slopeOf, smooth, type Field } from "../../habits/data.js";
import { dot, minus, range, squared, sumOf, type Point } from "../../habits/geometry.js";
import { apply, Jumps, normalTrace, norms, type Cell, type Inspected } from "../../habits/norms.js";
import type { Values } from "../../reproduce/paper.js";
import { faceFlux } from "@wgfem/mixed";

/** Those of e = Q_h q − q_h for the flux q, and of ε = ℚu − u_h. */
export function measure(solution: Inspected & Pick<Solution, "multiplier">): Values {
  const { mesh } = solution;
  const jumps = new Jumps();
  const faceFluxes = range(mesh.faceCount).map((face) => faceFlux(solution, face));
  return norms(solution, (cell) => {
    const { local } = cell;
    const { element, degree: k } = local;
    const u = local.unknown("u");
    const q = exactFlux(cell);
    const opposite = local.timesHarmonically(cell.material.coefficients.diffusion, weakGradient(u, k));
    const projected = cell.projected(q, k);
    const e = apply(opposite.matrix, cell.values).map((value, i) => projected[i] + value);
    const epsilon = cell.error("u");

    // h_T ‖(e₀ − e_b)·n‖²
    const fluxJump = (face: number, side: number): number => {
      const outflow: Field = (point) => sumOf(q, (component, axis) => element.normal(side, axis) * component(point));
      const computed = faceFluxes[face].map((value) => mesh.orientation(face, cell.index) * value);
      const onFace = minus(cell.projected([outflow], k, face), computed);
      return element.diameter * element.faceMeasure(side) * squared(minus(normalTrace(cell, side, e, k), onFace));
    };
    // ‖Q_b [ε]‖² / h_e
    const valueJump = (face: number, side: number): number => {
      const trace = apply(element.trace(side, k, k + 1), apply(interior(u).matrix, epsilon));
      const signed = trace.map((value) => mesh.orientation(face, cell.index) * value);
      const square = mesh.isBoundary(face) ? squared(trace) : jumps.add(face, signed);
      return (element.faceMeasure(side) * square) / mesh.faceDiameter(face);
    };
    return {
      "flux-energy": resistance(cell, e) + cell.overFaces(fluxJump),
      "flux-l2": cell.measure * squared(e),
      "u-h1": cell.square(gradient(interior(u)), epsilon) + cell.overFaces(valueJump),
      "u-l2": cell.square(interior(u), epsilon),
    };
  });
}

/** q = −a∇u */
function exactFlux(cell: Cell): Field[] {
  const { diffusion } = cell.material.coefficients;
  const axes = range(cell.mesh.dimension);
  const u = cell.exact("u");
  if (diffusion.size === 1) return axes.map((axis) => (point) => -diffusion.constant![0] * u.partial(axis)(point));
  return axes.map((row) => (point) => -dot(tensorAt(cell, point).slice(2 * row, 2 * row + 2), slopeOf(u, point)));
}

/** (a⁻¹e, e), for a constant a or a tensor in the plane. */
function resistance(cell: Cell, e: number[]): number {
  const { diffusion } = cell.material.coefficients;
  if (diffusion.size === 1) return (cell.measure * squared(e)) / diffusion.constant![0];
  const { points, weights, values } = cell.local.element.basis.samples(cell.ruleDegree, cell.local.degree);
  const [xs, ys] = [e.slice(0, e.length / 2), e.slice(e.length / 2)].map((component) => apply(values, component));
  return sumOf(xs, (x, i) => {
    const [a, b, , d] = tensorAt(cell, [points[3 * i], points[3 * i + 1]]);
    return (cell.measure * weights[i] * (d * x * x - 2 * b * x * ys[i] + a * ys[i] ** 2)) / (a * d - b * b);
  });
}

function tensorAt({ material, index }: Cell, point: Point): number[] {
  return range(4).map((entry) => smooth(material.coefficients.diffusion, index, entry)(point));
}
