// The commands that describe the schemes.
import { readFile, writeFile } from "node:fs/promises";
import { describeUnknown } from "@wgfem/formula/internal";
import { problemSchema } from "@wgfem/problem";
import { tableText } from "@wgfem/report";
import { fileError, InputError } from "../failure.js";
import { print, printJson } from "../output/terminal.js";
import { BUILT_IN_NAMES, Schemes } from "../schemes.js";
import type { SchemeOptions } from "./options.js";

export async function listSchemes({ json, plugin }: SchemeOptions): Promise<void> {
  const definitions = await (await Schemes.with(plugin)).definitions();
  const schemes = definitions.map(
    ({ name, equation, element, citation, dimensions, degree, coefficients, conditions }) => ({
      name,
      equation,
      element,
      citation,
      dimensions,
      degree,
      coefficients: Object.keys(coefficients),
      conditions: Object.keys(conditions),
    }),
  );
  if (json) return printJson({ schemes });
  const columns = ["Scheme", "Equation", "Dimensions", "Conditions"].map((title) => ({ title }));
  print(
    tableText({
      columns,
      rows: schemes.map(({ name, equation, dimensions, conditions }) => [
        name,
        equation,
        dimensions.join(", "),
        conditions.join(", "),
      ]),
    }),
  );
}

export async function init(scheme: string, { output }: { output?: string }): Promise<void> {
  if (!BUILT_IN_NAMES.includes(scheme)) throw new InputError(describeUnknown("scheme", scheme, BUILT_IN_NAMES));
  const template = await readFile(new URL(`../templates/${scheme}.yaml`, import.meta.url), "utf8");
  if (output === undefined) return print(template.trimEnd());
  await writeFile(output, template, { flag: "wx" }).catch((error: unknown) => Promise.reject(fileError(output, error)));
  print(`Wrote ${output}`);
}

export async function printSchema({ plugin }: SchemeOptions): Promise<void> {
  printJson(problemSchema(await (await Schemes.with(plugin)).definitions()));
}
