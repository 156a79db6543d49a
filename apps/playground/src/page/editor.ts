import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { yaml, yamlLanguage } from "@codemirror/lang-yaml";
import { lintGutter, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Fault } from "../solver/fault.js";
import type { MeshTags } from "../solver/messages.js";
import { suggest, type Schema } from "./completion.js";

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export class Editor {
  schema: Schema | undefined;
  /** Those of the last mesh. */
  tags: MeshTags | undefined;

  private readonly view: EditorView;
  private isReplacing = false;

  constructor(parent: HTMLElement, text: string, onEdit: () => void) {
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        basicSetup,
        yaml(),
        yamlLanguage.data.of({ autocomplete: (context: CompletionContext) => this.complete(context) }),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Problem file" }),
        // The page has its own use for these.
        Prec.highest(keymap.of([{ key: "Mod-Enter", run: () => true }])),
        Prec.highest(
          EditorView.domEventHandlers({ drop: ({ dataTransfer }) => (dataTransfer?.files.length ?? 0) > 0 }),
        ),
        EditorView.updateListener.of(({ docChanged }) => docChanged && !this.isReplacing && onEdit()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** As a step that can be undone. */
  replace(text: string): void {
    this.isReplacing = true;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      userEvent: "replace",
    });
    this.isReplacing = false;
    this.mark(undefined);
  }

  /** From the fault's place to the end of its line, or of the text before a comment. */
  mark(fault: Fault | undefined): void {
    const { state } = this.view;
    const diagnostics: Diagnostic[] = [];
    if (fault?.line !== undefined) {
      const line = state.doc.line(Math.min(fault.line, state.doc.lines));
      const to = line.from + line.text.replace(/\s+#.*/, "").length;
      const from = line.from + (fault.column ?? 1) - 1;
      diagnostics.push({ from: from < to ? from : line.from, to, severity: "error", message: fault.message });
    }
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  private complete(context: CompletionContext): CompletionResult | null {
    const word = context.matchBefore(/\w[\w-]*/);
    if (!this.schema || (!word && !context.explicit)) return null;
    const from = word?.from ?? context.pos;
    return { from, options: suggest(this.schema, this.text, from, this.tags), validFor: /^[\w-]*$/ };
  }
}
