// Opens the problems and meshes that are dropped or chosen. A file that is broken changes nothing.
import { problemText } from "@wgfem/problem-file/internal";
import { PROBLEM_FILE } from "../solver/file-names.js";
import { exampleForMesh } from "./examples.js";
import { showNotice, UNDO_HINT } from "./status.js";
import type { Workbench } from "./workbench.js";

/** A larger file could not be solved here, and reading it might end the tab. */
const MOST_FILE_BYTES = 500e6;

const isProblem = (name: string): boolean => /\.(ya?ml|jsonc?)$/i.test(name);

export async function openFiles(workbench: Workbench, given: readonly File[]): Promise<void> {
  const worker = workbench.workers.take();
  try {
    const opened = new Map<string, Uint8Array>();
    for (const file of given) {
      if (file.size > MOST_FILE_BYTES)
        throw new Error(
          `${file.name} is too large for a browser. Name it in a problem file, and run wgfem solve ${PROBLEM_FILE}`,
        );
      opened.set(file.name, new Uint8Array(await file.arrayBuffer()));
    }
    const [problem] = [...opened.keys()].filter(isProblem);
    let text = problem === undefined ? workbench.editor.text : problemText(opened.get(problem)!, { name: problem });
    const meshes = new Map([...opened].filter(([name]) => !isProblem(name)));
    if (meshes.size > 0) {
      const named = [...meshes.keys()].find((name) => text.includes(name));
      const name = named ?? [...meshes.keys()].find((one) => /\.node$/i.test(one)) ?? [...meshes.keys()][0];
      const outcome = await worker.call((solver) => solver.inspectMesh(name, meshes));
      if (outcome.fault) throw new Error(outcome.fault.message);
      if (problem === undefined && named === undefined) text = exampleForMesh(name, outcome.result);
    }
    for (const [name, bytes] of meshes) workbench.files.set(name, bytes);
    showNotice(`Opened ${[...opened.keys()].join(", ")}. ${text === workbench.editor.text ? "" : UNDO_HINT}`);
    workbench.workers.prepare(worker);
    workbench.open(text);
  } catch (error) {
    worker.close();
    showNotice((error as Error).message, true);
  }
}
