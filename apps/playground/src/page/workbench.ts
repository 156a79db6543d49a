import { proxy } from "comlink";
import type { Outcome } from "../solver/fault.js";
import { PROBLEM_FILE } from "../solver/file-names.js";
import type { Input, OnProgress, Studied } from "../solver/messages.js";
import { byId } from "./dom.js";
import { loadDraft, saveDraft } from "./draft.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { Results } from "./results.js";
import { showFault, showNotice, showProgress, showState } from "./status.js";
import { WorkerClosed, type SolverWorker, type WorkerSupply } from "./workers.js";

/** A solve starts after a pause in the typing of so many milliseconds. */
const PAUSE = 700;

/** The problem that is being edited, and the one job at a time that runs on it. */
export class Workbench {
  readonly editor: Editor;
  readonly files = new Map<string, Uint8Array>();

  private readonly results = new Results();
  private running: SolverWorker | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly workers: WorkerSupply) {
    this.editor = new Editor(byId("editor"), loadDraft() || EXAMPLES.get("elliptic")!, () => this.noteEdit());
    this.showExampleName();
  }

  /** Undo brings the text before it back. */
  open(text: string): void {
    this.editor.replace(text);
    this.showExampleName();
    void this.solve();
  }

  async solve(): Promise<void> {
    const done = await this.run(`wgfem solve ${PROBLEM_FILE}`, (worker, input, onProgress) =>
      worker.call((solver) => solver.solve(input, onProgress)),
    );
    if (!done) return;
    const { seconds, threads, tags } = done.result;
    this.editor.tags = tags;
    this.results.showSolution(done.worker, done.result);
    showState("done", `Solved in ${seconds.toFixed(2)} s on ${threads > 1 ? `${threads} threads` : "one thread"}.`);
  }

  async study(): Promise<void> {
    const done = await this.run(`wgfem converge ${PROBLEM_FILE}`, (worker, input, onProgress) => {
      const onLevel = proxy((studied: Studied) => this.running === worker && this.results.showStudy(studied));
      return worker.call((solver) => solver.study(input, onProgress, onLevel));
    });
    if (!done) return;
    done.worker.close();
    showState("done", `Solved on ${done.result} meshes.`);
  }

  cancel(): void {
    if (!this.running) return;
    this.stop();
    this.workers.prepare();
    showState("canceled", "Canceled.");
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.running?.close();
    this.running = undefined;
  }

  /** Gives nothing if the job fails, which it shows, or if it is stopped. */
  private async run<Result>(
    command: string,
    job: (worker: SolverWorker, input: Input, onProgress: OnProgress) => Promise<Outcome<Result>>,
  ): Promise<{ worker: SolverWorker; result: Result } | undefined> {
    this.stop();
    const worker = (this.running = this.workers.take());
    const { text } = this.editor;
    showState("working", "Making the mesh…");
    const onProgress = proxy<OnProgress>((progress) => this.running === worker && showProgress(progress));
    const outcome = await job(worker, { text, files: this.files }, onProgress).catch(
      (error: Error): Outcome<Result> | undefined =>
        error instanceof WorkerClosed ? undefined : { fault: { message: error.message } },
    );
    if (!outcome || this.running !== worker) return undefined;
    this.running = undefined;
    // A place holds only for the text that was read.
    if (text === this.editor.text) this.editor.mark(outcome.fault);
    if (!outcome.fault) {
      this.workers.prepare();
      return { worker, result: outcome.result };
    }
    showFault(outcome.fault, command);
    // After a fault in the text, the worker holds no solution and can serve again. After any other, it may be damaged.
    if (outcome.fault.line !== undefined) this.workers.prepare(worker);
    else {
      worker.close();
      this.workers.prepare();
    }
    return undefined;
  }

  private noteEdit(): void {
    saveDraft(this.editor.text);
    this.showExampleName();
    showNotice();
    clearTimeout(this.timer);
    if (byId<HTMLInputElement>("live").checked) this.timer = setTimeout(() => void this.solve(), PAUSE);
  }

  private showExampleName(): void {
    byId<HTMLSelectElement>("example").value = [...EXAMPLES].find(([, text]) => text === this.editor.text)?.[0] ?? "";
  }
}
