// Problems and meshes that come in as files or links, and go out as links. What is broken changes nothing.
import { problemText } from "@wgfem/problem-file/internal";
import { filesNamedIn } from "../solver/file-names.js";
import { byId } from "./dom.js";
import { problemFor } from "./examples.js";
import { decodeLink, encodeLink } from "./link.js";
import { showNotice } from "./status.js";
import type { Workbench } from "./workbench.js";

/** A larger file could not be solved here, and reading it might end the tab. */
const MOST_FILE_BYTES = 500e6;

/** Of the meshes in a link, and of the link: mail and chat programs cut much longer ones. */
const MOST_SHARED_BYTES = 2e6;
const MOST_LINK_LENGTH = 100_000;

const UNDO = "Undo in the editor brings back what was there.";

const isProblem = (name: string): boolean => /\.(ya?ml|jsonc?)$/i.test(name);

export async function openFiles(workbench: Workbench, given: readonly File[]): Promise<void> {
  const session = workbench.sessions.take();
  try {
    const opened = new Map<string, Uint8Array>();
    for (const file of given) {
      if (file.size > MOST_FILE_BYTES)
        throw new Error(
          `${file.name} is too large for a browser. Name it in a problem file, and run wgfem solve problem.yaml`,
        );
      opened.set(file.name, new Uint8Array(await file.arrayBuffer()));
    }
    const [problem] = [...opened.keys()].filter(isProblem);
    let text = problem === undefined ? workbench.editor.text : problemText(opened.get(problem)!, { name: problem });
    const meshes = new Map([...opened].filter(([name]) => !isProblem(name)));
    if (meshes.size > 0) {
      const named = [...meshes.keys()].find((name) => text.includes(name));
      const name = named ?? [...meshes.keys()].find((one) => /\.node$/i.test(one)) ?? [...meshes.keys()][0];
      const outcome = await session.call((solver) => solver.inspectMesh(name, meshes));
      if (outcome.fault) throw new Error(outcome.fault.message);
      if (problem === undefined && named === undefined) text = problemFor(name, outcome.result);
    }
    for (const [name, bytes] of meshes) workbench.files.set(name, bytes);
    showNotice(`Opened ${[...opened.keys()].join(", ")}. ${text === workbench.editor.text ? "" : UNDO}`);
    workbench.sessions.prepare(session);
    workbench.open(text);
  } catch (error) {
    session.close();
    showNotice((error as Error).message, true);
  }
}

/** Returns whether the page's address had a problem, which is then open. */
export async function openLink(workbench: Workbench): Promise<boolean> {
  const { hash } = location;
  if (hash === "") return false;
  // Or else a reload would put the link's problem over later edits.
  history.replaceState(null, "", location.pathname + location.search);
  try {
    const { text, files } = await decodeLink(hash);
    for (const [name, bytes] of files) workbench.files.set(name, bytes);
    showNotice(`This problem is from a link. ${UNDO}`);
    workbench.open(text);
    return true;
  } catch (error) {
    showNotice((error as Error).message, true);
    return false;
  }
}

export async function shareLink({ editor: { text }, files: all }: Workbench): Promise<void> {
  const files = new Map(filesNamedIn(text, all).map((name) => [name, all.get(name)!]));
  const isSmall = [...files.values()].reduce((sum, { length }) => sum + length, 0) <= MOST_SHARED_BYTES;
  const whole = isSmall ? await encodeLink({ text, files }) : undefined;
  const isWhole = whole !== undefined && (files.size === 0 || whole.length <= MOST_LINK_LENGTH);
  const link = new URL(isWhole ? whole : await encodeLink({ text, files: new Map() }), location.href).href;
  const isCopied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  const missing = isWhole ? "" : ` It has no room for ${[...files.keys()].join(", ")}, so send that too.`;
  showNotice(`${isCopied ? "The link is copied." : "Copy the link below."}${missing}`);
  const field = Object.assign(byId<HTMLInputElement>("link"), { hidden: false, value: link });
  field.focus();
  field.select();
}
