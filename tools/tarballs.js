import { outputOf, quoted } from "./run.js";

/** Packs the named packages, which must be built, and those of ours that they need. Gives each one's name and filename. */
export function packTarballs(names, folder) {
  const filters = names.map((name) => `--filter-prod ${name}...`).join(" ");
  return [JSON.parse(outputOf(`pnpm ${filters} pack --json --pack-destination ${quoted(folder)}`))].flat();
}
