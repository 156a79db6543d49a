// The degrees of the weak strain and the weak divergence, which are chosen for each cell.
import type { DegreeRule } from "@wgfem/assembly";
import { kernelDimension, projectedJump, weakStrain, type Operator, type Unknown } from "@wgfem/weak-operators";

export type DegreeOption = "auto" | "paper" | DegreeRule;

export interface Strain {
  readonly strain: Operator;
  /** The jumps that the strain cannot be relied on to see, if there are any. */
  readonly unseenJump?: Operator;
}

/**
 * A function with less relative energy than this counts as one that the strain does not see. A threshold near rounding
 * lets slightly warped hexagons pass with a degree that is too low, and their order in L² falls from 2 to 1.2.
 */
const UNSEEN = 1e-4;

/** The most by which the degree is raised above k. A regular 12-gon needs 5 to 7. */
const MOST_EXTRA_DEGREES = { 2: 7, 3: 4 };

/** On a face of relative size δ, a polynomial of the cell has a part of degree k that is about δᵏ. It must exceed this. */
const VISIBLE = 1e-4;

export function chooseStrain(u: Unknown, option: DegreeOption): Strain {
  const { element } = u.space;
  const k = u.cellDegree;
  const faces = element.faceCount;
  if (option === "paper") return { strain: weakStrain(u, (element.isConvex ? faces : 2 * faces) + k - 1) };
  if (option !== "auto") return { strain: weakStrain(u, option({ k, faces }, k + 1)) };
  // An affine map takes any simplex to any other, and keeps the kernel of the strain.
  return faces === element.dimension + 1 ? { strain: weakStrain(u, k + 1) } : leastSufficientStrain(u);
}

/** With degree k, the divergence of Q_h u is the projection of that of u, so the element does not lock. */
export function divergenceDegree({ degree, space }: Operator, option: DegreeOption): number {
  if (option === "auto") return space.degree;
  return option === "paper" ? degree : option({ k: space.degree, faces: space.element.faceCount }, 0);
}

/** Raises the degree from k + 1 until only the rigid motions have no strain. Parallel sides need more than others. */
function leastSufficientStrain(u: Unknown): Strain {
  const { element, size } = u.space;
  const { dimension, diameter, mesh, basis } = element;
  const k = u.cellDegree;
  // As many as a symmetric matrix has entries.
  const rigidMotions = (dimension * (dimension + 1)) / 2;

  const isShort = mesh.facesOfCell(element.cell).map((face) => (mesh.faceDiameter(face) / diameter) ** k < VISIBLE);
  const unseenJump = isShort.includes(true) ? projectedJump(u, (side) => isShort[side]) : undefined;
  const toBeSeen = size - rigidMotions - isShort.filter(Boolean).length * u.space.faceSize;
  for (let degree = k + 1; degree <= k + MOST_EXTRA_DEGREES[dimension]; degree++) {
    if (rigidMotions * basis.size(degree) < toBeSeen) continue;
    const strain = weakStrain(u, degree);
    if (kernelDimension(unseenJump ? [strain, unseenJump] : [strain], UNSEEN) <= rigidMotions)
      return { strain, unseenJump };
  }
  return { strain: weakStrain(u, k + 1), unseenJump: projectedJump(u) };
}
