import { FormulaError } from "./error.js";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  readonly text: string;
  readonly position: number;
}

const NAME = /[\p{L}_][\p{L}\p{Nd}_]*/u.source;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/.source;
const SYMBOL = /\*\*|[<>=!]=|[-+*/^<>(),]/.source;

const KEYWORDS = ["and", "or", "not"];

const ADVICE: Readonly<Record<string, string>> = {
  "=": "write == to compare",
  "&": "write and",
  "|": "write or, or abs(…) for a size",
  "!": "write not",
  "?": "write if(condition, a, b)",
  "[": "use round brackets",
  "{": "use round brackets",
};

/** Whether a formula can refer to this name. */
export function isName(text: string): boolean {
  return new RegExp(`^${NAME}$`, "u").test(text) && !KEYWORDS.includes(text);
}

export function tokenize(formula: string): Token[] {
  const tokens: Token[] = [];
  for (const match of formula.matchAll(new RegExp(`(${NUMBER})|(${NAME})|(${SYMBOL})|\\S`, "gu"))) {
    const [text, number, name, symbol] = match;
    if (!number && !name && !symbol) {
      const advice = text in ADVICE ? `; ${ADVICE[text]}` : "";
      throw new FormulaError(`unexpected character ${JSON.stringify(text)}${advice}`, formula, match.index);
    }
    const kind = number ? "number" : name && !KEYWORDS.includes(name) ? "name" : "symbol";
    tokens.push({ kind, text, position: match.index });
  }
  tokens.push({ kind: "end", text: "", position: formula.length });
  return tokens;
}
