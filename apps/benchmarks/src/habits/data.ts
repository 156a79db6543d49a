// The polynomials that the papers' programs put in the place of data, and their way into a problem.
import type { AnyScheme } from "@wgfem/assembly";
import type { Mesh } from "@wgfem/mesh";
import type { Datum, Material, Scalar } from "@wgfem/problem";
import { resolveProblem, type Equation } from "@wgfem/problem/internal";
import { combine, cross, dot, lattice, minus, pointAt, range, squared, sumOf, type Point } from "./geometry.js";
import { place, type Rows } from "./rules.js";

export type Field = (point: Point) => number;

export interface Smooth extends Field {
  partial(axis: number): Smooth;
}

const points = new Float64Array(3);

/** One component of a datum, by the formula that holds in a cell. */
export function smooth(datum: Datum, cell: number, component = 0): Smooth {
  const field: Field = (point) => {
    points.set(point);
    return datum.evaluate({ count: 1, points }, { cell })[component];
  };
  return Object.assign(field, { partial: (axis: number) => smooth(datum.partial(axis)!, cell, component) });
}

export function slopeOf(f: Smooth, point: Point, dimension = 2): number[] {
  return range(dimension).map((axis) => f.partial(axis)(point));
}

/** The mesh of a problem, and its data by name, with those that follow from `exact`. */
export function dataOf(
  scheme: AnyScheme,
  problem: object,
): { mesh: Mesh; datum: (name: string, cell: number, component?: number) => Smooth } {
  const { statedMesh, materials } = resolveProblem(scheme.definition as Equation & AnyScheme["definition"], problem);
  const find = ({ coefficients, exact }: Material, name: string): Datum => coefficients[name] ?? exact[name];
  return {
    mesh: statedMesh,
    datum: (name, cell, component) => smooth(find(materials.list[materials.ofCell[cell]], name), cell, component),
  };
}

/** The Taylor polynomial of degree 0, 1 or 2. */
export function taylor(f: Smooth, center: Point, degree: number, dimension = 2): Field {
  const value = f(center);
  const slope = degree > 0 ? slopeOf(f, center, dimension) : [];
  const curvature = degree > 1 ? slope.map((_, axis) => slopeOf(f.partial(axis), center, dimension)) : [];
  return (point) => {
    const step = minus(point, center);
    return value + dot(slope, step) + sumOf(curvature, (row, axis) => step[axis] * dot(row, step)) / 2;
  };
}

const latticeOf = new Map<number, number[][]>();

/** The interpolant at the Lagrange nodes of an edge or a triangle. It extends beyond them. */
export function interpolant(f: Field, corners: readonly Point[], degree: number): Field {
  const key = 4 * degree + corners.length;
  if (!latticeOf.has(key)) latticeOf.set(key, lattice(degree, corners.length));
  const steps = latticeOf.get(key)!;
  const values = steps.map((step) => f(combine(corners, step).map((sum) => sum / degree)));
  // For each corner, the binomial coefficients of degree · λ. A nodal function is a product of one from each.
  const factors = corners.map(() => new Array<number>(degree + 1).fill(1));
  return (point) => {
    const shares = barycentric(corners, point);
    for (let corner = 0; corner < corners.length; corner++) {
      const own = factors[corner];
      for (let i = 0; i < degree; i++) own[i + 1] = (own[i] * (degree * shares[corner] - i)) / (i + 1);
    }
    let sum = 0;
    for (let node = 0; node < values.length; node++) {
      let product = values[node];
      for (let corner = 0; corner < corners.length; corner++) product *= factors[corner][steps[node][corner]];
      sum += product;
    }
    return sum;
  };
}

/** The projection onto degree 0 or 1 along an edge, with its integrals by a rule. */
export function projection(f: Field, ends: readonly Point[], degree: number, rows: Rows): Field {
  const legendre = (point: Point): number => 2 * barycentric(ends, point)[1] - 1;
  const terms = place(rows, ends).map(([weight, point]) => [weight * f(point), legendre(point)]);
  const mean = sumOf(terms, ([term]) => term);
  const tilt = degree > 0 ? 3 * sumOf(terms, ([term, t]) => term * t) : 0;
  return (point) => mean + tilt * legendre(point);
}

/** A coefficient that is another function in each cell. */
export function byCell(fieldOf: (cell: number) => Field): Scalar {
  const fieldAt = keepingLast(fieldOf);
  return (x, y, z, { cell }) => fieldAt(cell)([x, y, z]);
}

/** A boundary value that is another function on each face. */
export function byFace(mesh: Mesh, fieldOf: (face: number, cell: number) => Field): Scalar {
  const fieldAt = keepingLast((face) => fieldOf(face, mesh.faceCells[2 * face]));
  return (x, y, z, { cell, normal }) => {
    const distance = (face: number): number =>
      squared(minus([x, y, z], pointAt(mesh.faceCentroids, face))) / mesh.faceMeasures[face] ** 2;
    const [nearest] = mesh
      .facesOfCell(cell)
      .filter((face) => mesh.isBoundary(face) && dot(normal!, pointAt(mesh.faceNormals, face)) > 0.999)
      .sort((a, b) => distance(a) - distance(b));
    return fieldAt(nearest)([x, y, z]);
  };
}

function keepingLast(fieldOf: (index: number) => Field): (index: number) => Field {
  let last: { index: number; field: Field } | undefined;
  return (index) => (last = last?.index === index ? last : { index, field: fieldOf(index) }).field;
}

function barycentric(corners: readonly Point[], point: Point): number[] {
  const [a, b] = [corners[0], corners[1]];
  if (corners.length === 3) {
    const whole = cross(a, b, corners[2]);
    const [second, third] = [cross(a, point, corners[2]) / whole, cross(a, b, point) / whole];
    return [1 - second - third, second, third];
  }
  const along = minus(b, a);
  const t = dot(along, minus(point, a)) / squared(along);
  return [1 - t, t];
}
