import { formatNumber } from "@wgfem/report/internal";
import type { Choice, Solved, Studied } from "../solver/messages.js";
import { byId, create, download } from "./dom.js";
import { latestOnly } from "./latest-only.js";
import { colorBar } from "./scales.js";
import { showNotice } from "./status.js";
import { Tabs } from "./tabs.js";
import { Viewer, type Ray } from "./viewer.js";
import { WorkerClosed, type SolverWorker } from "./workers.js";

const SOLUTION_FILES = { html: "Report", svg: "SVG", vtu: "VTU", csv: "CSV", json: "JSON" } as const;
const STUDY_FILES = { html: "Report", svg: "SVG", tex: "LaTeX", csv: "CSV" };

const HINTS: Readonly<Record<number, string>> = {
  2: "Drag or use the arrow keys to move; scroll, + or − to zoom.",
  3: "Drag or use the arrow keys to turn, with Shift to move; scroll, + or − to zoom.",
};

function complain(error: Error): void {
  if (!(error instanceof WorkerClosed)) showNotice(`That could not be made: ${error.message}.`, true);
}

/** The last good solution and the last study. All markup here is from @wgfem/report and @wgfem/plot, which escape users' text. */
export class Results {
  private readonly field = byId<HTMLSelectElement>("field");
  private readonly cut = byId<HTMLSelectElement>("cut");
  private readonly cutAt = byId<HTMLInputElement>("cut-at");
  private readonly viewer = this.createViewer();
  private readonly draw = latestOnly(() => this.drawPanel(), complain);
  private readonly read = latestOnly(() => this.readValue(), complain);
  private readonly tabs = new Tabs(() => this.update());
  private shown: (Solved & { readonly worker: SolverWorker }) | undefined;
  private label = "";
  private note = "";
  private ray: Ray | undefined;

  constructor() {
    for (const control of [this.field, this.cut, this.cutAt]) control.addEventListener("input", () => this.update());
    byId("reset").onclick = () => this.viewer?.reset();
    for (const [extension, textContent] of Object.entries(SOLUTION_FILES)) {
      const onclick = (): void => void this.save(extension as keyof typeof SOLUTION_FILES).catch(complain);
      byId("downloads").append(create("button", { textContent, onclick }));
    }
    if (!this.viewer) this.tabs.remove("explore");
    this.tabs.selectFirst();
  }

  /** Takes over the worker, which holds the solution. */
  showSolution(worker: SolverWorker, solved: Solved): void {
    this.shown?.worker.close();
    const isSameKind = this.shown?.quantities[0] === solved.quantities[0];
    const chosen = isSameKind && solved.quantities.includes(this.field.value) ? this.field.value : solved.quantities[0];
    this.shown = { ...solved, worker };
    this.field.replaceChildren(...solved.quantities.map((name) => new Option(name, name, false, name === chosen)));
    byId("summary").innerHTML = solved.summary;
    byId("hint").textContent = HINTS[solved.dimension];
    if (this.tabs.selected === "convergence") this.tabs.selectFirst();
    else this.update();
  }

  showStudy({ html, files }: Studied): void {
    byId("study-results").innerHTML = html;
    const buttons = Object.entries(STUDY_FILES).map(([extension, textContent]) =>
      create("button", {
        textContent,
        disabled: !files[extension],
        onclick: () => download(`convergence.${extension}`, files[extension]!),
      }),
    );
    byId("study-downloads").replaceChildren("Download", ...buttons);
    byId("study-downloads").hidden = false;
    this.tabs.select("convergence");
  }

  private createViewer(): Viewer | undefined {
    try {
      return new Viewer(byId("stage"), (ray) => {
        this.ray = ray;
        this.read();
      });
    } catch {
      showNotice("This browser has no WebGL, so the pictures cannot be zoomed or turned.");
      return undefined;
    }
  }

  private get choice(): Choice {
    const cut = this.cut.value ? { axis: Number(this.cut.value), fraction: this.cutAt.valueAsNumber / 100 } : undefined;
    return { field: this.field.value, cut };
  }

  private update(): void {
    const hasPicture = this.shown !== undefined && this.tabs.selected !== "convergence";
    byId("solved").hidden = !hasPicture;
    byId("field-choice").hidden = !hasPicture || this.tabs.selected === "mesh";
    byId("cut-choice").hidden = !hasPicture || this.shown!.dimension === 2;
    this.cutAt.disabled = !this.cut.value;
    if (!hasPicture) return;
    byId(this.tabs.selected).ariaBusy = "true";
    this.draw();
  }

  private async drawPanel(): Promise<void> {
    const { choice } = this;
    const { worker, dimension, cells } = this.shown!;
    const panel = byId(this.tabs.selected);
    if (panel.id === "figure") panel.innerHTML = await worker.call((solver) => solver.fieldFigure(choice));
    if (panel.id === "mesh") panel.innerHTML = await worker.call((solver) => solver.meshFigure(choice));
    if (panel.id === "explore") {
      const view = await worker.call((solver) => solver.view(choice));
      this.viewer!.show(view, dimension, cells);
      byId("color-bar").replaceChildren(...colorBar(view));
      this.label = view.label;
      this.note =
        view.deformation === undefined ? "" : `Deformation drawn ${formatNumber(view.deformation)} times its size`;
      this.read();
    }
    panel.ariaBusy = "false";
  }

  private async readValue(): Promise<void> {
    const { ray } = this;
    const hit = ray && (await this.shown?.worker.call((solver) => solver.pick(ray.origin, ray.direction)));
    const place = hit?.point.map((value) => formatNumber(value)).join(", ");
    byId("readout").textContent = hit
      ? `${this.label} = ${formatNumber(hit.value)} at (${place})`
      : this.note || "Point at the picture to read a value";
  }

  private async save(extension: keyof typeof SOLUTION_FILES): Promise<void> {
    const { worker } = this.shown!;
    download(`solution.${extension}`, await worker.call((solver) => solver.file(extension, this.choice)));
  }
}
