import type { Fault } from "../solver/fault.js";
import type { OnProgress } from "../solver/messages.js";
import { byId, create } from "./dom.js";

type State = "working" | "done" | "failed" | "canceled";

const STAGES = { assemble: "Assembling", solve: "Solving", errors: "Measuring the errors" };

/** Ends a notice of something that replaced the editor's text. */
export const UNDO_HINT = "Undo in the editor brings back what was there.";

const line = byId("status");
const bar = byId<HTMLProgressElement>("progress");

export function showState(state: State, ...content: (string | Node)[]): void {
  line.dataset.state = state;
  line.replaceChildren(...content);
  bar.hidden = byId<HTMLButtonElement>("cancel").disabled = state !== "working";
  bar.removeAttribute("value");
}

export const showProgress: OnProgress = ({ stage, fraction, level }) => {
  const text = `${level === undefined ? "" : `Mesh ${level + 1}: `}${STAGES[stage]}…`;
  if (line.textContent !== text) line.textContent = text;
  bar.value = fraction;
};

/** @param command What would do the same outside the browser. */
export function showFault({ message, line: number, isTooLarge }: Fault, command: string): void {
  if (!isTooLarge) return showState("failed", number === undefined ? message : `Line ${number}: ${message}`);
  const advice = "Or download the problem, and run ";
  showState(
    "failed",
    `This is too large for a browser: ${message.replace(/\.$/, "")}. ${advice}`,
    create("code", { textContent: command }),
  );
}

/** News of a link or a file, which stays while the problem is solved. Without a text it goes. */
export function showNotice(text?: string, isBad = false): void {
  Object.assign(byId("notice"), { hidden: text === undefined, textContent: text ?? "", className: isBad ? "bad" : "" });
  byId("link").hidden = true;
}
