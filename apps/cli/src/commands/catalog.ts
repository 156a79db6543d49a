// The commands that describe the schemes.
import { readFile, writeFile } from "node:fs/promises";
import { problemSchema } from "@wgfem/problem";
import { tableText } from "@wgfem/report";
import { fileError, InputError } from "../failure.js";
import { print, printJson } from "../output/terminal.js";
import { faultInSchemeName, loadDefinitions } from "../schemes.js";

export async function listSchemes({ json }: { json?: boolean }): Promise<void> {
  const schemes = (await loadDefinitions()).map(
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
  const fault = faultInSchemeName(scheme);
  if (fault) throw new InputError(fault);
  const template = await readFile(new URL(`../templates/${scheme}.yaml`, import.meta.url), "utf8");
  if (output === undefined) return print(template.trimEnd());
  await writeFile(output, template, { flag: "wx" }).catch((error: unknown) => Promise.reject(fileError(output, error)));
  print(`Wrote ${output}`);
}

export async function printSchema(): Promise<void> {
  printJson(problemSchema(await loadDefinitions()));
}
