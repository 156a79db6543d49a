import { toStrings, typeset, type Table } from "./table.js";

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega";

/** What TeX would obey, or its default fonts would not print. */
const REPLACEMENTS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([..."&%$#_{}"].map((mark) => [mark, `\\${mark}`])),
  ...Object.fromEntries([..."<>|"].map((mark) => [mark, `$${mark}$`])),
  // After \\ these would start its arguments.
  ...Object.fromEntries([..."[*"].map((mark) => [mark, `{${mark}}`])),
  ...Object.fromEntries(
    GREEK.split(" ").map((name, i) => [String.fromCharCode(0x3b1 + i), name === "-" ? "o" : `$\\${name}$`]),
  ),
  ...Object.fromEntries(
    Object.entries({
      Γ: "Gamma",
      Δ: "Delta",
      Θ: "Theta",
      Λ: "Lambda",
      Ξ: "Xi",
      Π: "Pi",
      Σ: "Sigma",
      Φ: "Phi",
      Ψ: "Psi",
      Ω: "Omega",
    }).map(([letter, name]) => [letter, `$\\${name}$`]),
  ),
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  '"': "''",
  "¹": "$^1$",
  "²": "$^2$",
  "−": "$-$",
};

const escape = (text: string): string =>
  text.replace(/\p{Cc}/gu, " ").replace(/./gu, (mark) => REPLACEMENTS[mark] ?? mark);

const mathematics = (text: string): string => text && `$${text.replace(/e\+?(-?\d+)/g, " \\times 10^{$1}")}$`;

/** A table for LaTeX's `\input`: a `tabular`, or several for the wide table of a study. They need no package. */
export function tableLatex(table: Table): string {
  return typeset(table).map(tabular).join("\n\\medskip\n");
}

function tabular(table: Table): string {
  const { lines, isNumeric } = toStrings(table);
  const [titles, ...rows] = lines.map(
    (line, row) =>
      `  ${line.map((text, i) => (row > 0 && typeof table.rows[row - 1][i] !== "string" ? mathematics(text) : escape(text))).join(" & ")} \\\\`,
  );
  const alignment = isNumeric.map((numeric) => (numeric ? "r" : "l")).join("");
  return [
    `\\begin{tabular}{${alignment}}`,
    "  \\hline",
    titles,
    "  \\hline",
    ...rows,
    "  \\hline",
    "\\end{tabular}",
    "",
  ].join("\n");
}
