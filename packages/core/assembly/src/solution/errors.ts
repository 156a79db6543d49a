import type { Datum, Definitions } from "@wgfem/problem";
import { allocate, type Steps, type Thread } from "@wgfem/threads/internal";
import { gradient, type Operator } from "@wgfem/weak-operators";
import type { Discretization } from "../discretization.js";
import type { Ranks } from "../parts/group.js";
import { FieldEvaluator } from "./fields.js";

/** The exact solution minus the cell polynomials. */
export interface FieldErrors {
  readonly l2: number;
  /** The broken seminorm. Absent if the exact solution is a function that comes without its gradient. */
  readonly h1?: number;
}

/** The errors of the fields that `exact` gives. */
export function* sumErrors(
  thread: Thread,
  discretization: Discretization,
  values: Float64Array,
  ranks?: Ranks,
): Steps<Definitions<FieldErrors>> {
  const { mesh, problem, space, ruleDegree, chunkSize, chunkCount } = discretization;
  const { list, ofCell } = problem.materials;
  const evaluator = new FieldEvaluator(discretization, values);
  const fields = Object.keys(list[0].exact).map((name) => {
    const gradients = list.map(({ exact }) => exact[name].gradient());
    const hasGradients = evaluator.isPolynomial(name) && gradients.every((datum) => datum !== undefined);
    return { name, gradients: hasGradients ? gradients : undefined };
  });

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
  // For each field and norm, the squares by chunk, so that their sum does not depend on the threads.
  const squares = yield* thread.broadcast(() => fields.map(() => [0, 1].map(() => allocate(Float64Array, chunkCount))));
  yield* thread.forEachChunk(chunkCount, (chunk) => {
    if (ranks && chunk % ranks.size !== ranks.rank) return;
    for (at.cell = chunk * chunkSize; at.cell < Math.min(mesh.cellCount, (chunk + 1) * chunkSize); at.cell++) {
      evaluator.select(at.cell);
      for (let field = 0; field < fields.length; field++) {
        const { name, gradients } = fields[field];
        const operator = evaluator.operator(name);
        squares[field][0][chunk] += squaredDistance(name, operator, evaluator.material.exact[name]);
        if (gradients)
          squares[field][1][chunk] += squaredDistance(name, gradient(operator), gradients[ofCell[at.cell]]);
      }
    }
  });
  for (const parts of squares.flat()) ranks?.reduce(parts, "sum");
  return Object.fromEntries(
    fields.map(({ name, gradients }, field) => {
      const [l2, h1] = squares[field].map((parts) => Math.sqrt(parts.reduce((a, b) => a + b)));
      return [name, gradients ? { l2, h1 } : { l2 }];
    }),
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
