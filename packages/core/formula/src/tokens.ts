import { FormulaError } from "./error.js";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  readonly text: string;
  readonly position: number;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʸᶻⁿ";
const NAME = `[π𝜋]|(?:(?![π𝜋${SUPERSCRIPTS}])[\\p{L}_\\p{Nd}\\p{M}₀-₉])+`;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+−-]?\d+)?/.source;
const SYMBOL = /\*\*|[<>=!]=|[-+*/^<>(),√]/.source;

/** The signs of print. */
// prettier-ignore
const TYPESET: Readonly<Record<string, string>> = {
  "−": "-", "–": "-", "·": "*", "⋅": "*", "∙": "*", "×": "*", "∗": "*", "÷": "/", "∕": "/", "≤": "<=", "≥": ">=", "≠": "!=",
};

const KEYWORDS = ["and", "or", "not"];

const ADVICE: Readonly<Record<string, string>> = {
  "=": "write == to compare",
  "&": "write and",
  "|": "write or, or abs(…) for a size",
  "!": "write not",
  "?": "write if(condition, a, b)",
  "[": "use round brackets",
  "{": "use round brackets",
  "“": 'use straight quotes, as in "x"',
  "‘": 'use straight quotes, as in "x"',
  "\\": "write a name without the backslash of TeX, as pi or sin(x)",
};

/** Whether a formula can refer to this name. */
export function isName(text: string): boolean {
  return new RegExp(`^(?!\\d)(?:${NAME})$`, "u").test(text) && !KEYWORDS.includes(text);
}

/** The name by which a formula refers to something with this label: other characters become _. */
export function toName(label: string): string {
  const plain = upright(label).replace(new RegExp(`(?!π)(${NAME})|.`, "gsu"), (_, part?: string) => part ?? "_");
  return isName(plain) ? plain : `_${plain}`;
}

/** An equation editor has italic and bold letters of its own. */
function upright(name: string): string {
  return name.replace(/[\u{1d400}-\u{1d7ff}]/gu, (letter) => letter.normalize("NFKC"));
}

/** A superscript becomes `^(…)`. */
export function tokenize(formula: string): Token[] {
  const tokens: Token[] = [];
  const pattern = new RegExp(`(${NUMBER})|(${NAME})|(${SYMBOL})|([${SUPERSCRIPTS}]+)|[^\\s\\p{Cf}]`, "gu");
  const read = (part: string, start?: number): void => {
    for (const match of part.matchAll(pattern)) {
      const [text, number, name, symbol, superscript] = match;
      const position = start ?? match.index;
      if (superscript) read(`^(${superscript.normalize("NFKC")})`, position);
      else if (number) tokens.push({ kind: "number", text: text.replace("−", "-"), position });
      else if (name && !KEYWORDS.includes(name)) tokens.push({ kind: "name", text: upright(text), position });
      else if (name || symbol || text in TYPESET)
        tokens.push({ kind: "symbol", text: name ?? TYPESET[text] ?? text, position });
      else {
        const advice = text in ADVICE ? `; ${ADVICE[text]}` : "";
        throw new FormulaError(`unexpected character ${JSON.stringify(text)}${advice}`, formula, position);
      }
    }
  };
  read(formula);
  tokens.push({ kind: "end", text: "", position: formula.length });
  return tokens;
}
