import type { Datum, Definitions } from "@wgfem/problem";
import { gradient, type Operator } from "@wgfem/weak-operators";
import type { Discretization } from "../discretization.js";
import { inRuns, type SolveOptions } from "../progress.js";
import type { FieldEvaluator } from "./fields.js";

/** The exact solution minus the cell polynomials. */
export interface FieldErrors {
  readonly l2: number;
  /** The broken seminorm. Absent if the exact solution is a function that comes without its gradient. */
  readonly h1?: number;
}

/** The errors of the fields that `exact` gives, or `undefined` without it. */
export async function measureErrors(
  evaluator: FieldEvaluator,
  options: SolveOptions,
  warnings: string[],
): Promise<Definitions<FieldErrors> | undefined> {
  const { mesh, problem, space, ruleDegree } = evaluator.discretization;
  const { list, ofCell } = problem.materials;
  const fields = Object.keys(list[0].exact).map((name) => {
    const gradients = list.map(({ exact }) => exact[name].gradient());
    return {
      name,
      gradients:
        evaluator.isPolynomial(name) && gradients.every((datum) => datum !== undefined) ? gradients : undefined,
      l2: 0,
      h1: 0,
    };
  });
  if (fields.length === 0) return undefined;

  const at = { cell: 0 };
  const squaredDistance = (field: string, operator: Operator, exact: Datum): number => {
    const samples = space.element.basis.samples(
      Math.max(ruleDegree + 2, 2 * operator.degree),
      Math.max(0, operator.degree),
    );
    const expected = exact.evaluate(samples, at);
    const { workspace, offset, columns } = evaluator.finish(field, evaluator.evaluate(operator, samples.values));
    let sum = 0;
    for (let point = 0, i = 0; point < samples.count; point++) {
      for (let j = 0; j < columns; j++, i++)
        sum += samples.weights[point] * (expected[i] - workspace.values[offset + i]) ** 2;
    }
    return sum * space.element.measure;
  };
  await inRuns(mesh.cellCount, "errors", options, (start, end) => {
    for (at.cell = start; at.cell < end; at.cell++) {
      evaluator.select(at.cell);
      for (const field of fields) {
        const operator = evaluator.operator(field.name);
        field.l2 += squaredDistance(field.name, operator, evaluator.material.exact[field.name]);
        if (field.gradients)
          field.h1 += squaredDistance(field.name, gradient(operator), field.gradients[ofCell[at.cell]]);
      }
    }
  });

  for (const { name, gradients } of fields) {
    if (!gradients && evaluator.isPolynomial(name))
      warnings.push(
        `The exact ${name} is a function, so there is no h1 error. To get one, give it as { value, gradient }.`,
      );
  }
  return Object.fromEntries(
    fields.map(({ name, gradients, l2, h1 }) => [name, { l2: Math.sqrt(l2), ...(gradients && { h1: Math.sqrt(h1) }) }]),
  );
}

/** The L² norm of the cell part of the scheme's indicator, if it has one. */
export function measureIndicator(discretization: Discretization, values: Float64Array): number | undefined {
  const { definition, mesh, space } = discretization;
  if (definition.indicator === undefined) return undefined;
  const { cellOffset, cellModes, components } = space.unknown(definition.indicator);
  let sum = 0;
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const first = discretization.cellSlot(cell) + cellOffset;
    for (let slot = first; slot < first + components * cellModes; slot++)
      sum += mesh.cellMeasures[cell] * values[slot] ** 2;
  }
  return Math.sqrt(sum);
}
