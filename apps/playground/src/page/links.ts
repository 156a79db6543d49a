// Opens the problem in the page's address, and shares one as a link. A link that is broken changes nothing.
import { filesNamedIn } from "../solver/file-names.js";
import { byId } from "./dom.js";
import { decodeLink, encodeLink } from "./link-format.js";
import { showNotice, UNDO_HINT } from "./status.js";
import type { Workbench } from "./workbench.js";

/** Of the meshes in a link, and of the link: mail and chat programs cut much longer ones. */
const MOST_SHARED_BYTES = 2e6;
const MOST_LINK_LENGTH = 100_000;

/** Returns whether the page's address had a problem, which is then open. */
export async function openLink(workbench: Workbench): Promise<boolean> {
  const { hash } = location;
  if (hash === "") return false;
  // Or else a reload would put the link's problem over later edits.
  history.replaceState(null, "", location.pathname + location.search);
  try {
    const { text, files } = await decodeLink(hash);
    for (const [name, bytes] of files) workbench.files.set(name, bytes);
    showNotice(`This problem is from a link. ${UNDO_HINT}`);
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
