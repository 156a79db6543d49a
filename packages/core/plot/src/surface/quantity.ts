import type { PiecewiseFields } from "@wgfem/mesh";
import { componentNames } from "@wgfem/mesh/internal";
import { PlotError } from "../error.js";

/** One number at each point: a scalar field, a component, or the Euclidean norm of all components. */
export interface Quantity {
  readonly name: string;
  readonly label: string;
  /** Its index among the source's. */
  readonly field: number;
  readonly components: number;
  /** Absent for the norm. */
  readonly component?: number;
}

type Fields = Pick<PiecewiseFields, "fields">;

function quantitiesOf({ fields }: Fields): Quantity[] {
  return fields.flatMap(({ name, components }, field) => {
    if (components === 1) return [{ name, label: name, field, components, component: 0 }];
    const parts = componentNames(name, components).map((part, component) => ({
      name: part,
      label: part,
      field,
      components,
      component,
    }));
    return [{ name, label: `|${name}|`, field, components }, ...parts];
  });
}

/** What the option `field` may be: the name of each field, and those of its components, such as `flux_x`. */
export function quantityNames(source: Fields): string[] {
  return quantitiesOf(source).map(({ name }) => name);
}

/** @throws PlotError */
export function findQuantity(source: Fields, name = source.fields[0]?.name): Quantity {
  const quantity = quantitiesOf(source).find((candidate) => candidate.name === name);
  if (quantity) return quantity;
  throw new PlotError(`there is no field "${name}"; there are ${quantityNames(source).join(", ")}`);
}

export function valueOf({ components, component }: Quantity, values: ArrayLike<number>, sample: number): number {
  if (component !== undefined) return values[components * sample + component];
  let square = 0;
  for (let i = 0; i < components; i++) square += values[components * sample + i] ** 2;
  return Math.sqrt(square);
}
