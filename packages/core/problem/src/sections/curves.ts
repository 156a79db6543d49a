import { compile } from "@wgfem/formula";
import { MeshError, type Mesh } from "@wgfem/mesh";
import { bendFaces, ellipse, followCurves, type Path } from "@wgfem/mesh/internal";
import type { Formulas } from "../data/formulas.js";
import type { Entry } from "../entry.js";
import { membersOf } from "../tags.js";

/** The mesh with the faces of each tag on its curve. */
export function applyCurves(mesh: Mesh, section: Entry, formulas: Formulas): Mesh {
  if (mesh.dimension !== 2) throw section.error("only a 2D mesh can have curved edges");
  let curved = mesh;
  for (const [tag, entry] of section.entries()) {
    try {
      curved = bendFaces(curved, membersOf(mesh, "boundaries", tag, entry.path), readPath(entry, formulas));
    } catch (error) {
      throw error instanceof MeshError ? entry.error(error.message, error) : error;
    }
  }
  // One curve may make room for another, so the cells are checked last.
  followCurves(curved);
  return curved;
}

function readPath(entry: Entry, formulas: Formulas): Path {
  const kinds = entry.fields(["circle", "ellipse", "parametric"], "curve");
  if (entry.entries().length !== 1) throw entry.error("needs one of circle, ellipse and parametric");
  if (kinds.parametric.exists) return readParametric(kinds.parametric, formulas);
  const centerOf = (center: Entry): number[] => (center.exists ? formulas.point(center, 2) : [0, 0]);
  if (kinds.circle.exists) {
    const { center, radius } = kinds.circle.fields(["center", "radius"]);
    return ellipse(centerOf(center), [formulas.positive(radius), formulas.positive(radius)]);
  }
  const { center, radii, angle } = kinds.ellipse.fields(["center", "radii", "angle"]);
  const semiAxes = radii.items("two semi-axes", 2).map((item) => formulas.positive(item));
  return ellipse(centerOf(center), semiAxes, angle.exists ? formulas.number(angle) : 0);
}

function readParametric(entry: Entry, formulas: Formulas): Path {
  const { x, y, range } = entry.fields(["x", "y", "range"]);
  const ends = range.items("the first and the last t", 2).map((item) => formulas.number(item));
  if (ends[0] >= ends[1]) throw range.error("must rise");
  // A compiled formula is one of the point, so t stands for its first coordinate.
  const evaluate = compile([x, y].map((item) => formulas.with({ t: "x" }).scalar(item)));
  const values = new Float64Array(2);
  return {
    range: ends,
    pointAt(t) {
      evaluate(Float64Array.of(t, 0, 0), 1, { cell: -1 }, values);
      if (!values.every(Number.isFinite))
        throw entry.error(`must be finite, but is (${values.join(", ")}) at t = ${t}`);
      return [...values];
    },
  };
}
