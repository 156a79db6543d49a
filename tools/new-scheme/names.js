// A scheme's name, as the template spells it: my-scheme in files, myScheme for the export, MyScheme in types.
import { packages } from "../workspace.js";

const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

/** What the template's own modules declare or import, and the name of its entry. */
const TAKEN =
  /^(index|defineScheme|diffusionEquation|interior|projectedJump|scaled|weakGradient|solution|expect|it|cellKinds|check(Orders|Patch|Units)|warpedMesh|degree|kind|mesh|meshes|length|origin|diffusion|u|flux)$/;

export function renamed(text, name) {
  const camel = camelCase(name);
  const spellings = { "my-scheme": name, myScheme: camel, MyScheme: camel[0].toUpperCase() + camel.slice(1) };
  return text.replace(/my-scheme|[mM]yScheme/g, (found) => spellings[found]);
}

/** Why a new scheme cannot have this name, or `undefined` if it can. */
export function faultOfName(name) {
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name))
    return `the name "${name}" must be lower-case words joined by hyphens, such as full-element.`;
  if (packages.some((other) => other.name === name)) return `wgfem has a package named ${name} already.`;
  if (TAKEN.test(camelCase(name)) || !canBeDeclared(camelCase(name)))
    return `the name ${name} has another meaning in the package's code. Try ${name}-scheme.`;
  return undefined;
}

function canBeDeclared(identifier) {
  try {
    return Boolean(new Function(`"use strict"; async () => { const ${identifier} = 0; }`));
  } catch {
    return false;
  }
}
