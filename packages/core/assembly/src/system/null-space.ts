// What a singular system needs: data that are compatible, a regular matrix, and a choice among the solutions.
import { project } from "@wgfem/weak-operators";
import type { Discretization } from "../discretization.js";
import type { Assembled } from "./assembled.js";
import { dot, type FloatingPiece } from "./null-modes.js";
import { ROUNDING_SHARE } from "./scatter.js";

export interface Imbalance {
  /** The load on each mode. Compatible data put none. */
  readonly loads: number[];
  /** Their norm, as a share of what it would be if no contributions canceled. */
  readonly share: number;
}

export function imbalanceOf(
  { numbering, rightSide, magnitudes }: Assembled,
  { slots, modes }: FloatingPiece,
): Imbalance {
  const sizes = modes.map(() => 0);
  const loads = modes.map((mode, j) => {
    const largest = mode.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    let load = 0;
    for (let i = 0; i < slots.length; i++) {
      const equation = numbering.equations[slots[i]];
      if (equation < 0) continue;
      load += mode[i] * rightSide[equation];
      // Data in the other components count through their rounding.
      sizes[j] += (Math.abs(mode[i]) + ROUNDING_SHARE * largest) * magnitudes[equation];
    }
    return load;
  });
  return { loads, share: Math.hypot(...loads) / (Math.hypot(...sizes) || 1) };
}

/** Adds to `extraLoad` the body load of least L² norm that cancels the imbalance: for constants, a uniform one. */
export function cancelImbalance(
  { slots, weights, modes }: FloatingPiece,
  { loads }: Imbalance,
  extraLoad: Float64Array,
): void {
  modes.forEach((mode, j) => slots.forEach((slot, i) => (extraLoad[slot] -= loads[j] * weights[i] * mode[i])));
}

/**
 * Makes the matrix regular by a spring on one unknown for each mode. With compatible data those unknowns come
 * out zero, and the equations still hold. They are chosen stiff and independent, which keeps the matrix well conditioned.
 */
export function pinModes(system: Assembled, { slots, modes }: FloatingPiece): void {
  const { numbering, multipliers } = system;
  const scales = system.scales();
  const remaining = modes.map((mode) => mode.slice());
  for (let mode; (mode = remaining.pop());) {
    let best = 0;
    for (let i = 0, bestScore = 0; i < slots.length; i++) {
      const equation = numbering.equations[slots[i]];
      const score = equation < 0 ? 0 : Math.abs(mode[i]) / scales[equation];
      if (score > bestScore) [best, bestScore] = [i, score];
    }
    for (const other of remaining) {
      const share = other[best] / mode[best];
      for (let i = 0; i < slots.length; i++) other[i] -= share * mode[i];
    }
    const equation = numbering.equations[slots[best]];
    system.stiffen(equation, (multipliers[equation] ? -1 : 1) / scales[equation] ** 2);
  }
}

/** Shifts a solution so that it has no part in the modes, or the same part as the exact solution. */
export function chooseSolution(
  { problem, space, ruleDegree }: Discretization,
  piece: FloatingPiece,
  values: Float64Array,
): void {
  const { unknown, slots, weights, modes, cells } = piece;
  const difference = Float64Array.from(slots, (slot) => values[slot]);
  cells.forEach((cell, index) => {
    const exact = problem.materials.list[problem.materials.ofCell[cell]].exact[unknown.name];
    if (!exact) return;
    space.select(cell);
    const samples = space.element.basis.samples(ruleDegree, unknown.cellDegree);
    const coefficients = project(samples, exact.evaluate(samples, { cell }), unknown.components).toArray();
    coefficients.forEach((value, i) => (difference[index * coefficients.length + i] -= value));
  });
  for (const mode of modes) {
    const part = dot(mode, difference, weights);
    slots.forEach((slot, i) => (values[slot] -= part * mode[i]));
  }
}
