import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../../fixtures/outside.js";
import { blocksOf, cloneInto, newProject, shell, SLOW } from "./shell.js";

it("npm installs the repository, and gives a working wgfem", SLOW, () => {
  const repository = cloneInto(join(scratchFolder(), "wgfem"));
  const folder = newProject();
  const script = blocksOf("docs/getting-started.md", "sh").find((block) => block.includes("git+file"));
  expect(shell(script.replace("/path/to/wgfem", repository), folder)).toContain("pd-convection");

  const wgfem = (command) => shell(`npx --no -- wgfem ${command}`, folder);
  const plate = join(repository, "examples/nafems-t4/plate.yaml");
  expect(wgfem(`solve ${plate} -o plate.svg -o plate.vtu`)).toContain("18.2544");
  wgfem("init elliptic -o problem.yaml");
  expect(wgfem("converge problem.yaml --levels 2 -o study.html")).toContain("order");
  const large = JSON.parse(wgfem("solve problem.yaml --set degree=5 --set mesh.n=32 --threads 2 --json"));
  expect(large.threads).toBe(2);
  expect(large.errors.u.l2).toBeLessThan(1e-9);
});
