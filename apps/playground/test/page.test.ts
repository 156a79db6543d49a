import { elliptic } from "@wgfem/elliptic";
import { problemSchema } from "@wgfem/problem";
import { stokes } from "@wgfem/stokes";
import { expect, it } from "vitest";
import { suggest } from "../src/page/completion.js";
import { decodeLink, encodeLink } from "../src/page/link-format.js";

const schema = problemSchema([elliptic.definition, stokes.definition]);
const tags = { regions: ["steel"], boundaries: ["inlet"] };
const labelsAt = (text) => suggest(schema, text.replace("|", ""), text.indexOf("|"), tags).map(({ label }) => label);

it.each([
  ["scheme: |", ["elliptic", "stokes"]],
  ["coefficients:\n  # f\n\n  |\nscheme: stokes", ["viscosity", "source"]],
  ["scheme: elliptic\nboundary:\n  left: { dirichlet: 0 }\n  |", ["inlet", "default"]],
  ["boundary:\n  top: { robin: { coefficient: max(1, 2), |", ["coefficient", "ambient"]],
  ["mesh: { box: [[0, 0], [1, 1]], diagonal: | }", ["up", "down"]],
  ["interfaces:\n- between: [a, b]\n  |", ["between", "jump", "fluxJump"]],
  ["interfaces:\n  - { between: [a, b] }\n  - |", ["between", "jump", "fluxJump"]],
  ['{\n"scheme": "stokes",\n"options": {\n"form": |', ["gradient", "stress"]],
  ["mesh: # for |", []],
])("completes %j", (text, labels) => {
  expect(labelsAt(text)).toEqual(labels);
});

it("offers the top keys after a nested block", () => {
  expect(labelsAt("mesh:\n  n: 2\n|")).toEqual(expect.arrayContaining(["scheme", "probes", "solver"]));
});

it("restores a problem and its mesh from a link, and refuses each link that is cut short", async () => {
  const shared = { text: "exact: π·x # <b>", files: new Map([["__proto__", Uint8Array.of(0, 255, 62)]]) };
  const link = await encodeLink(shared);
  expect(await decodeLink(link)).toEqual(shared);
  for (let length = 1; length < link.length; length += 3)
    await expect(decodeLink(link.slice(0, length))).rejects.toThrow("damaged");
  await expect(decodeLink(link.replace("v1", "v2"))).rejects.toThrow("needs a newer playground");
});

it("reads a link of the first format", async () => {
  expect(
    (await decodeLink("#v1=H4sIAAAAAAAAA6tWKijKT8pJzVWyUipOzkjNTbVSyM2sSE1R0lFKy8xJLVayqq6tBQCrUgPJJgAAAA")).text,
  ).toBe("scheme: mixed");
});
