import { STYLE } from "./style.js";
import { toStrings, typeset, type Table } from "./table.js";

/** A part of a page. Every string is text, but for `svg`, which is markup as `@wgfem/plot` gives it. */
export type Block =
  | { readonly heading: string }
  | { readonly text: string }
  | { readonly warning: string }
  | { readonly code: string }
  | { readonly facts: readonly (readonly [label: string, text: string])[] }
  | { readonly table: Table }
  | { readonly figures: readonly { readonly svg: string; readonly caption?: string }[] }
  | { readonly summary: string; readonly details: readonly Block[]; readonly isOpen?: boolean };

const escape = (text: string): string =>
  text.replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/(?![\n\t])\p{Cc}/gu, "\ufffd");

const tag = (name: string, text: string, attributes = ""): string => `<${name}${attributes}>${escape(text)}</${name}>`;

function tableHtml(table: Table): string {
  const { lines, isNumeric } = toStrings(table);
  const [titles, ...rows] = lines.map(
    (line, row) =>
      `<tr>${line.map((text, i) => tag(row > 0 ? "td" : "th", text, isNumeric[i] ? ' class="number"' : "")).join("")}</tr>`,
  );
  // A wide table scrolls, also by keyboard.
  return `<div class="table" tabindex="0"><table><thead>${titles}</thead><tbody>${rows.join("\n")}</tbody></table></div>`;
}

function blockHtml(block: Block): string {
  if ("heading" in block) return tag("h2", block.heading);
  if ("text" in block) return tag("p", block.text);
  if ("warning" in block) return `<p class="warning"><b>Warning:</b> ${escape(block.warning)}</p>`;
  if ("code" in block) return `<pre tabindex="0">${tag("code", block.code)}</pre>`;
  if ("facts" in block)
    return `<dl>${block.facts.map(([label, text]) => tag("dt", label) + tag("dd", text)).join("\n")}</dl>`;
  if ("table" in block) return typeset(block.table).map(tableHtml).join("\n");
  if ("summary" in block)
    return `<details${block.isOpen ? " open" : ""}>${tag("summary", block.summary)}${htmlBlocks(block.details)}</details>`;
  const figures = block.figures.map(
    ({ svg, caption }) => `<figure>${svg}${caption ? tag("figcaption", caption) : ""}</figure>`,
  );
  return `<div class="figures">${figures.join("\n")}</div>`;
}

/** To place in a page of one's own. */
export function htmlBlocks(blocks: readonly Block[]): string {
  return blocks.map(blockHtml).join("\n");
}

/** One file, with no script, that asks nothing of the network. */
export function htmlPage(title: string, blocks: readonly Block[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<link rel="icon" href="data:,">
${tag("title", title)}
<style>${STYLE}</style>
</head>
<body>
<header><p>wgfem</p>${tag("h1", title)}</header>
<main>
${htmlBlocks(blocks)}
</main>
</body>
</html>
`;
}
