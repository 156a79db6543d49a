// From a file as it was saved to text that YAML takes. Every character keeps its line and column.
import { ProblemFileError } from "./error.js";
import { adviceOn, PROBLEM_LIMITS, type ProblemLimits } from "./limits.js";

const MESH_START = /^\s*(\$MeshFormat|# vtk DataFile|<\?xml|<VTKFile|MeshVersionFormatted|OFF\s|Vertices\s)/i;

/**
 * The text of a problem file, to show or to edit.
 *
 * @throws ProblemFileError if it is too large, or no text, or a mesh.
 */
export function problemText(
  contents: Uint8Array | string,
  { name, limits }: { readonly name?: string; readonly limits?: Partial<ProblemLimits> } = {},
): string {
  const place = { file: name };
  const limit = limits?.problemBytes ?? PROBLEM_LIMITS.problemBytes;
  const decoded = (end: number): string =>
    normalize(typeof contents === "string" ? contents.slice(0, end) : decode(contents.subarray(0, end)));
  if (MESH_START.test(decoded(100)))
    throw new ProblemFileError("this is a mesh. A problem file names it under the key mesh; see wgfem init.", place);
  if (contents.length > limit)
    throw new ProblemFileError(
      `the file is larger than the limit of ${limit} bytes; ${adviceOn("problemBytes")}`,
      place,
    );
  const text = decoded(contents.length);
  if (text.includes("\0") || text.startsWith("{\\rtf"))
    throw new ProblemFileError("this is not plain text. Save it as text in UTF-8.", place);
  return text;
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows by the zero byte of its first character, which is ASCII.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Unless it streams, Node 20 takes this for Latin-1, which has no dashes or curly quotes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** Line ends become \n, and the no-break spaces of a pasted page plain ones. The marks at both ends of a file go. */
function normalize(text: string): string {
  const start = /^\ufeff*/.exec(text)![0].length;
  let end = text.length;
  while (end > start && "\0\x1a".includes(text[end - 1])) end--;
  return text
    .slice(start, end)
    .replace(/\r\r?\n|[\r\u0085\u2028\u2029]/g, "\n")
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, " ");
}

const QUOTED = /"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?/.source;
const YAML_COMMENT = /(?<!\S)#.*/.source;
// Slashes after a letter are part of a path that has no quotes.
const JSON_COMMENT = /(?<![\p{L}.:]|\/)(?:\/\/.*|\/\*[^]*?(?:\*\/|$))|(?<=true|false|null)\/\/.*/u.source;

/** JSON is YAML, but for the comments that editors allow. Those, and its tabs, become spaces. */
export function withoutJsonComments(text: string): string {
  if (!/^\s*[{/]/.test(text)) return text;
  const pattern = new RegExp(`${QUOTED}|${YAML_COMMENT}|(${JSON_COMMENT}|\\t)`, "gu");
  return text.replace(pattern, (match, blanked?: string) =>
    blanked === undefined || (match.startsWith("/*") && !match.endsWith("*/")) ? match : match.replace(/[^\n]/g, " "),
  );
}
