// The page's entry: it loads the solver, and connects the controls to the workbench.
import { PROBLEM_FILE } from "../solver/file-names.js";
import { byId, download } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { openLink, shareLink } from "./links.js";
import { openFiles } from "./open-files.js";
import { showNotice, showState } from "./status.js";
import { Workbench } from "./workbench.js";
import { WorkerSupply } from "./workers.js";

function connect(workbench: Workbench): void {
  const example = byId<HTMLSelectElement>("example");
  example.onchange = () => {
    showNotice();
    workbench.open(EXAMPLES.get(example.value)!);
  };
  byId("solve").onclick = () => void workbench.solve();
  byId("study").onclick = () => void workbench.study();
  byId("cancel").onclick = () => workbench.cancel();
  byId("share").onclick = () => void shareLink(workbench);
  byId("save").onclick = () => download(PROBLEM_FILE, workbench.editor.text);
  addEventListener("hashchange", () => void openLink(workbench));
  addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void workbench.solve();
    // The editor takes Escape to close its list of completions.
    if (event.key === "Escape" && !event.defaultPrevented) workbench.cancel();
  });

  const chooser = byId<HTMLInputElement>("files");
  byId("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    if (chooser.files!.length > 0) void openFiles(workbench, [...chooser.files!]);
    chooser.value = "";
  };
  for (const kind of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(kind, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", kind === "dragover");
      if (kind === "drop") void openFiles(workbench, [...event.dataTransfer.files]);
    });
  }
}

try {
  byId("example").append(...Array.from(EXAMPLES.keys(), (name) => new Option(name)));
  const workers = await WorkerSupply.load();
  const first = workers.take();
  const workbench = new Workbench(workers);
  workbench.editor.schema = await first.call((solver) => solver.schema());
  workers.prepare(first);
  connect(workbench);
  if (!(await openLink(workbench))) await workbench.solve();
} catch (error) {
  showState("failed", `The playground could not start: ${(error as Error).message}`);
}
