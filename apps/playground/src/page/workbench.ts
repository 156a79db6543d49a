import { proxy } from "comlink";
import type { Outcome } from "../solver/fault.js";
import type { Input, OnProgress, Studied } from "../solver/solver.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { Results } from "./results.js";
import { Closed, type Session, type Sessions } from "./sessions.js";
import { showFault, showNotice, showProgress, showState } from "./status.js";

/** A solve starts after a pause in the typing of so many milliseconds. */
const PAUSE = 700;

const DRAFT = "wgfem.draft";

/** The name under which the problem is downloaded. */
export const PROBLEM_FILE = "problem.yaml";

/** The problem that is being edited, and the one job at a time that runs on it. */
export class Workbench {
  readonly editor: Editor;
  readonly files = new Map<string, Uint8Array>();

  private readonly results = new Results();
  private running: Session | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly sessions: Sessions) {
    const draft = withStorage((storage) => storage.getItem(DRAFT));
    this.editor = new Editor(byId("editor"), draft || EXAMPLES.get("elliptic")!, () => this.noteEdit());
    this.showExampleName();
  }

  /** Undo brings the text before it back. */
  open(text: string): void {
    this.editor.replace(text);
    this.showExampleName();
    void this.solve();
  }

  async solve(): Promise<void> {
    const done = await this.run(`wgfem solve ${PROBLEM_FILE}`, (session, input, onProgress) =>
      session.call((solver) => solver.solve(input, onProgress)),
    );
    if (!done) return;
    const { seconds, threads, tags } = done.result;
    this.editor.tags = tags;
    this.results.showSolution(done.session, done.result);
    showState("done", `Solved in ${seconds.toFixed(2)} s on ${threads > 1 ? `${threads} threads` : "one thread"}.`);
  }

  async study(): Promise<void> {
    const done = await this.run(`wgfem converge ${PROBLEM_FILE}`, (session, input, onProgress) => {
      const onLevel = proxy((studied: Studied) => this.running === session && this.results.showStudy(studied));
      return session.call((solver) => solver.study(input, onProgress, onLevel));
    });
    if (!done) return;
    done.session.close();
    showState("done", `Solved on ${done.result} meshes.`);
  }

  cancel(): void {
    if (!this.running) return;
    this.stop();
    this.sessions.prepare();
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
    job: (session: Session, input: Input, onProgress: OnProgress) => Promise<Outcome<Result>>,
  ): Promise<{ session: Session; result: Result } | undefined> {
    this.stop();
    const session = (this.running = this.sessions.take());
    const { text } = this.editor;
    showState("working", "Making the mesh…");
    const onProgress = proxy<OnProgress>((progress) => this.running === session && showProgress(progress));
    const outcome = await job(session, { name: PROBLEM_FILE, text, files: this.files }, onProgress).catch(
      (error: Error): Outcome<Result> | undefined =>
        error instanceof Closed ? undefined : { fault: { message: error.message } },
    );
    if (!outcome || this.running !== session) return undefined;
    this.running = undefined;
    // A place holds only for the text that was read.
    if (text === this.editor.text) this.editor.mark(outcome.fault);
    if (!outcome.fault) {
      this.sessions.prepare();
      return { session, result: outcome.result };
    }
    showFault(outcome.fault, command);
    if (outcome.fault.line === undefined) session.close();
    this.sessions.prepare(outcome.fault.line === undefined ? undefined : session);
    return undefined;
  }

  private noteEdit(): void {
    withStorage((storage) => storage.setItem(DRAFT, this.editor.text));
    this.showExampleName();
    showNotice();
    clearTimeout(this.timer);
    if (byId<HTMLInputElement>("live").checked) this.timer = setTimeout(() => void this.solve(), PAUSE);
  }

  private showExampleName(): void {
    byId<HTMLSelectElement>("example").value = [...EXAMPLES].find(([, text]) => text === this.editor.text)?.[0] ?? "";
  }
}

/** A browser may refuse storage, or have no room. The page then only forgets the text when it is closed. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
