import type { PiecewiseFields } from "@wgfem/mesh";
import { PlotError } from "./error.js";
import type { SceneOptions } from "./field-options.js";
import { findQuantity, valueOf, type Quantity } from "./surface/quantity.js";
import { surfaceOf, type Surface } from "./surface/surface.js";

/** A field that varies by less than this share of its size is a constant with rounding errors. */
const ROUNDING = 1e-10;

/** One quantity on a surface, which may be deformed. */
export interface Scene {
  readonly surface: Surface;
  readonly quantity: Quantity;
  /** For each vertex. */
  readonly values: Float64Array;
  readonly range: readonly [number, number];
  /** Those of the surface, moved. */
  readonly points: ArrayLike<number>;
  /** The factor on the movement, if there is one. */
  readonly deformation?: number;
}

/** @throws PlotError */
export function sceneOf(source: PiecewiseFields, options: SceneOptions): Scene {
  const quantity = findQuantity(source, options.field);
  const { cut = source.mesh.dimension === 3 && { normal: [0, 0, 1] } } = options;
  const surface = surfaceOf(source, cut || undefined);
  const { samples } = surface;
  const values = new Float64Array(samples.length);
  let [low, high] = [Infinity, -Infinity];
  for (let vertex = 0; vertex < samples.length; vertex++) {
    values[vertex] = valueOf(quantity, surface.values[quantity.field], samples[vertex]);
    low = Math.min(low, values[vertex]);
    high = Math.max(high, values[vertex]);
  }
  if (!Number.isFinite(high - low)) throw new PlotError(`${quantity.label} is not finite everywhere`);
  if (high - low <= ROUNDING * Math.max(-low, high)) {
    const margin = Math.abs(high) / 10 || 1;
    values.fill(high);
    [low, high] = [high - margin, high + margin];
  }
  const { range = [low, high] } = options;
  if (!(range[0] < range[1] && Number.isFinite(range[1] - range[0])))
    throw new PlotError("a range is two numbers, the lower first");
  return { surface, quantity, values, range, ...deformed(source, surface, options.deform) };
}

function deformed(
  source: PiecewiseFields,
  { points, samples, values, space }: Surface,
  deform: SceneOptions["deform"],
): Pick<Scene, "points" | "deformation"> {
  if (deform === false || (!deform && !source.fields.some(({ name }) => name === "displacement"))) return { points };
  const { field, components, component, name } = findQuantity(source, deform?.field ?? "displacement");
  if (components !== source.mesh.dimension || component !== undefined)
    throw new PlotError(`${name} is not a vector, so it cannot move the points`);
  const largest = values[field].reduce(
    (most, value, i) => Math.max(most, Math.abs(value) / space.scale[i % components]),
    0,
  );
  const factor = deform?.factor ?? (largest > 0 ? Number((0.1 / largest).toPrecision(1)) : 1);
  if (!Number.isFinite(factor * largest)) throw new PlotError("the deformation is not finite");
  const moved = Float64Array.from(points);
  for (let vertex = 0; vertex < samples.length; vertex++) {
    for (let axis = 0; axis < components; axis++)
      moved[3 * vertex + axis] += (factor * values[field][components * samples[vertex] + axis]) / space.scale[axis];
  }
  return { points: moved, deformation: factor };
}
