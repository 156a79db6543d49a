import { MeshError } from "@wgfem/mesh";
import type { Annotation } from "@wgfem/mesh/internal";
import { readMesh } from "@wgfem/mesh-io/node";
import { writeMesh, type WrittenFormat } from "@wgfem/mesh-io/internal";
import { InputError } from "../failure.js";
import { limitsOf } from "../input/limits.js";
import { checkOutputs, writeFiles } from "../output/files.js";
import { print, printJson, printWarnings } from "../output/terminal.js";
import type { MeshOptions } from "./options.js";

export interface ConvertOptions extends MeshOptions {
  /** Each is a list with commas. */
  readonly drop?: readonly string[];
}

const FORMATS: Readonly<Record<string, WrittenFormat>> = { ".vtu": "vtu", ".msh": "gmsh", ".typ2": "typ2" };
const ANNOTATIONS: readonly Annotation[] = ["tags", "arrays", "curves"];

export async function convertMesh(input: string, output: string, options: ConvertOptions): Promise<void> {
  const drop = (options.drop ?? []).flatMap((list) => list.split(",")) as Annotation[];
  const unknown = drop.find((kind) => !ANNOTATIONS.includes(kind));
  if (unknown !== undefined)
    throw new InputError(`--drop ${unknown}: expected ${ANNOTATIONS.join(", ")}, or several with commas`);
  const [[, format]] = await checkOutputs([output], FORMATS);
  const mesh = await readMesh(input, { limits: limitsOf(options).mesh });
  printWarnings(mesh.warnings);
  try {
    await writeFiles([{ path: output, contents: writeMesh(mesh, format, { drop }) }]);
  } catch (error) {
    throw error instanceof MeshError ? new InputError(`${output}: ${error.message}`) : error;
  }
  if (options.json) printJson({ file: output, format, cells: mesh.cellCount, warnings: mesh.warnings });
  else print(`Wrote ${output}`);
}
