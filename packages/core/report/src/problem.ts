import type { Block } from "./html.js";

/** What a report says of the problem that was solved. */
export interface ReportOptions {
  /** The page's heading. */
  readonly title: string;
  /** The text of the problem file. */
  readonly problem?: string;
  /** A scheme's `definition` has these. */
  readonly scheme?: { readonly equation: string; readonly citation: string };
}

export function problemBlocks({ problem, scheme }: ReportOptions): Block[] {
  const blocks: Block[] = [];
  if (scheme)
    blocks.push({
      facts: [
        ["Equation", scheme.equation],
        ["Method", scheme.citation],
      ],
    });
  if (problem !== undefined) blocks.push({ code: problem.trimEnd() });
  return blocks.length > 0 ? [{ heading: "Problem" }, ...blocks] : [];
}
