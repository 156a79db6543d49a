// The flags that choose what a picture shows.
import type { AnyScheme, Solution } from "@wgfem/assembly";
import type { Cut } from "@wgfem/plot";
import { InputError } from "../failure.js";

export interface PictureOptions {
  /** A field, a component, or `mesh`. */
  readonly field?: string;
  /** As `z=0.5`, or `none`. */
  readonly cut?: string;
}

export function parseCut(text: string | undefined): Cut | false | undefined {
  if (text === undefined) return undefined;
  if (text === "none") return false;
  const [, name, level] = /^([xyz])\s*=\s*(\S+)$/i.exec(text.trim()) ?? [];
  if (!Number.isFinite(Number(level))) throw new InputError(`--cut ${text}: give a plane, such as z=0.5, or none`);
  const normal = [..."xyz"].map((axis) => Number(axis === name.toLowerCase()));
  return { normal, point: normal.map((component) => component * Number(level)) };
}

/** Finds the slips that can be found before the solve. */
export async function checkPicture(
  { field, cut }: PictureOptions,
  paths: readonly string[],
  { fields }: AnyScheme["definition"],
): Promise<void> {
  if (parseCut(cut) !== undefined && !paths.some((path) => /\.(svg|html)$/i.test(path)))
    throw new InputError("--cut needs an output that has a picture, such as -o u.svg");
  if (field === undefined) return;
  if (!paths.some((path) => /\.svg$/i.test(path)))
    throw new InputError("--field needs an SVG output, such as -o u.svg");
  const { quantityNames } = await import("@wgfem/plot/internal");
  // The dimension is not known yet, so z is allowed.
  const counts = { scalar: 1, vector: 3, matrix: 9 };
  const names = quantityNames({
    fields: Object.entries(fields).map(([name, { shape }]) => ({ name, components: counts[shape] })),
  });
  if (field !== "mesh" && !names.includes(field))
    throw new InputError(`--field ${field}: give mesh or one of ${names.join(", ")}`);
}

export async function pictureOf(solution: Solution, { field, cut }: PictureOptions): Promise<string> {
  const { plotField, plotMesh } = await import("@wgfem/plot");
  const { mesh } = solution;
  return field === "mesh"
    ? plotMesh(mesh, { cut: parseCut(cut), curves: mesh.followsCurves })
    : plotField(solution, { field, cut: parseCut(cut) });
}
