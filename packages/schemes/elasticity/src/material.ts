import { ProblemError, type Calculus, type Datum, type Symbolic } from "@wgfem/assembly";

type Constants<Value> = Readonly<Record<"young" | "poisson" | "lambda" | "mu", Value | undefined>>;

/** The factors of σ = shear · ε + dilation · (∇·u) I: they are 2μ and λ, or for plane stress 2μ and 2λμ/(λ + 2μ). */
export function stiffness(
  { young, poisson, lambda, mu }: Constants<Symbolic>,
  { add, subtract, multiply, divide }: Calculus,
  { plane }: { plane: string },
): Record<"shear" | "dilation", Symbolic> {
  const shear = mu ? multiply(2, mu) : divide(young!, add(1, poisson!));
  const solid = lambda ?? divide(multiply(shear, poisson!), subtract(1, multiply(2, poisson!)));
  return { shear, dilation: plane === "stress" ? divide(multiply(solid, shear), add(solid, shear)) : solid };
}

export function checkMaterial({ lambda, mu }: Constants<Datum>): void {
  if (lambda?.constant && mu?.constant && 3 * lambda.constant[0] + 2 * mu.constant[0] <= 0) {
    throw new ProblemError(
      lambda.path,
      `must be above −2·mu/3, or the material would not resist compression, but is ${lambda.constant[0]}`,
    );
  }
}

/** √(3/2) times the norm of the deviator. A 2 × 2 matrix counts as a 3 × 3 one that is filled up with zeros. */
export function vonMises(stress: Float64Array): number {
  const order = Math.sqrt(stress.length);
  let mean = 0;
  for (let i = 0; i < stress.length; i += order + 1) mean += stress[i] / 3;
  let square = (3 - order) * mean * mean;
  for (let i = 0; i < stress.length; i++) square += (stress[i] - (i % (order + 1) ? 0 : mean)) ** 2;
  return Math.sqrt(1.5 * square);
}
