/// <reference types="vite/client" />
import type { MeshTags } from "../solver/messages.js";

const TEMPLATES = import.meta.glob<string>("../../../cli/templates/*.yaml", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** What `wgfem init` prints, by scheme, without its line on commands. */
export const EXAMPLES = new Map(
  Object.entries(TEMPLATES).map(([path, text]) => [
    /([^/]+)\.yaml$/.exec(path)![1],
    text.replace(/^# Try `wgfem.*\n/m, ""),
  ]),
);

/** A problem that can be solved on any mesh. */
export function exampleForMesh(file: string, { regions, boundaries }: MeshTags): string {
  // A name must not end its comment.
  const list = (tags: readonly string[]): string =>
    tags
      .slice(0, 40)
      .join(", ")
      .replace(/[\p{Cc}\u2028\u2029]/gu, " ") || "none";
  return `# Diffusion on your mesh: −∇·(a∇u) = f.
scheme: elliptic
mesh: ${JSON.stringify(file)}

# Its regions: ${list(regions)}
coefficients:
  diffusion: 1
  source: 1

# Its boundaries: ${list(boundaries)}
boundary:
  default: { dirichlet: 0 }
`;
}
