// The API reference, as Markdown pages.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../workspace.js";

const NOTICE = "<!-- Written by `npm run api` from the doc comments. -->";

const code = (text) => `\`${text}\``;
const block = (text) => `\`\`\`ts\n${text}\n\`\`\``;
const prose = (comment) =>
  comment
    .replace(/^@param (\w+)/gm, "\n`$1`:")
    .replace(/^@throws (\w+)/gm, "\nThrows `$1`")
    .replace(/^@returns/gm, "\nReturns");

function table(titles, rows) {
  const line = (cells) => `| ${cells.map((cell) => String(cell ?? "").replaceAll("|", "\\|")).join(" | ")} |`;
  return [titles, titles.map(() => "---"), ...rows].map(line).join("\n");
}

/** A scheme's type says the same as this table, at ten times the length. */
function vocabularyOf({ dimensions, degree, coefficients, conditions, jumps = {}, options = {}, fields }) {
  const kindOf = (word) =>
    word.shape ??
    word.choices?.map(code).join(", ") ??
    (word.parts ? Object.keys(word.parts).map(code).join(", ") || "`true`" : undefined) ??
    (word.partition ? "partition" : typeof word.default === "boolean" ? "boolean" : "number");
  const rows = Object.entries({
    coefficient: coefficients,
    condition: conditions,
    jump: jumps,
    option: options,
    field: fields,
  }).flatMap(([role, words]) =>
    Object.entries(words).map(([name, word]) => [code(name), role, kindOf(word), word.default, word.description]),
  );
  return [
    `A [\`Scheme\`](assembly.md#scheme) in ${dimensions.map((dimension) => `${dimension}D`).join(" and ")}. ` +
      `Its degree is ${degree.default} by default, at least ${degree.least}${degree.most ? ` and at most ${degree.most}` : ""}.`,
    table(["Name", "Role", "Takes", "Default", "Meaning"], rows),
  ].join("\n\n");
}

export async function referencePage({ library, entries, supporting }) {
  const { folder, group, manifest } = library;
  const values =
    group === "packages/schemes" ? await import(pathToFileURL(join(root, folder, manifest.exports["."].default))) : {};
  const shown = new Set();
  const section = ({ name, comment, commented }) => [
    `### ${name}`,
    prose(comment),
    values[name]?.definition ? vocabularyOf(values[name].definition) : block(commented),
  ];
  const entry = ({ specifier, exports }) => {
    const isNew = ({ name, owner }) => owner === library && !shown.has(name);
    const link = ({ name, owner }) => `[${code(name)}](${owner.name}.md#${name.toLowerCase()})`;
    const [own, others] = [exports.filter(isNew), exports.filter((item) => !isNew(item))];
    for (const { name } of own) shown.add(name);
    return [
      `## Exports of ${code(specifier)}`,
      ...(others.length > 0 ? [`It passes on ${others.map(link).join(", ")}.`] : []),
      ...own.flatMap(section),
    ];
  };
  return [
    NOTICE,
    `# ${manifest.name}`,
    `${manifest.description}. Its [README](../../${folder}/README.md) has an example.`,
    ...entries.flatMap(entry),
    ...(supporting.length > 0
      ? ["## Types that these refer to", "Their names cannot be imported, and may change."]
      : []),
    ...supporting.flatMap(section),
  ].join("\n\n");
}

export function referenceIndex(surfaces) {
  const list = (group) =>
    table(
      ["Package", "Purpose"],
      surfaces
        .filter(({ library }) => library.group === group)
        .map(({ library: { name, manifest } }) => [`[${code(manifest.name)}](${name}.md)`, manifest.description]),
    );
  return [
    NOTICE,
    "# API reference",
    "What is listed here [keeps working](../compatibility.md). A package's path `/internal` is not, and may change in any release.",
    "## Schemes",
    list("packages/schemes"),
    "## Core",
    list("packages/core"),
  ].join("\n\n");
}
