import { FormulaError } from "./error.js";
import { call, constant, coordinate, ONE, ZERO, type Expression, type Tree } from "./expression.js";
import { functions } from "./operations.js";
import { describeUnknown } from "./suggest.js";
import { tokenize, type Token } from "./tokens.js";

/** Further names for a formula. They hide every built-in name but x, y and z. A `Map` is one. */
export interface Scope {
  /** What a name stands for, or `undefined` if the scope does not have it. */
  get(name: string): Expression | undefined;
  /** The names to offer for one that is not known. */
  keys(): Iterable<string>;
}

/** Limits that keep the recursion of the parser, and of second derivatives, inside the call stack. */
const DEEPEST_NESTING = 200;
const DEEPEST_TREE = 600;
const MOST_CHARACTERS = 200_000;

const COORDINATES = ["x", "y", "z"];
const CONSTANTS = new Map([
  ["pi", constant(Math.PI)],
  ["π", constant(Math.PI)],
  ["e", constant(Math.E)],
]);
const ASSOCIATIVE = ["min", "max", "hypot"];

/**
 * Reads a formula. From loosest to tightest: `or`, `and`, `not`, comparisons, `+ -`, `* /`, signs, `^` or `**`.
 * Powers group to the right, and `a < b < c` means `a < b and b < c`.
 *
 * @throws FormulaError if the text is no formula, or has a name that is not known.
 */
export function parse(formula: string, scope: Scope = new Map<string, Expression>()): Expression {
  if (formula.length > MOST_CHARACTERS)
    throw new FormulaError(`the formula is longer than the limit of ${MOST_CHARACTERS} characters`, formula, 0);
  return new Parser(formula, scope).whole();
}

class Parser {
  private readonly tokens: Token[];
  private index = 0;
  private nesting = 0;

  constructor(
    private readonly formula: string,
    private readonly scope: Scope,
  ) {
    this.tokens = tokenize(formula);
  }

  whole(): Expression {
    const expression = this.disjunction() as Tree;
    if (this.next.kind !== "end") throw this.unexpected("an operator");
    if (expression.kind === "call" && expression.depth > DEEPEST_TREE) {
      throw this.error(
        `more than the limit of ${DEEPEST_TREE} operations follow one another; group them with brackets`,
        this.tokens[0],
      );
    }
    return expression;
  }

  // The logical operators are written with `if`, so that `x > 0 and log(x) < 1` has a value everywhere.
  private disjunction(): Expression {
    let left = this.conjunction();
    while (this.accept("or")) left = call("if", left, ONE, truth(this.conjunction()));
    return left;
  }

  private conjunction(): Expression {
    let left = this.negation();
    while (this.accept("and")) left = call("if", left, truth(this.negation()), ZERO);
    return left;
  }

  private negation(): Expression {
    return this.accept("not")
      ? call(
          "==",
          this.nested(() => this.negation()),
          ZERO,
        )
      : this.comparison();
  }

  private comparison(): Expression {
    let left = this.sum();
    let chain: Expression | undefined;
    for (let symbol; (symbol = this.accept("<", "<=", ">", ">=", "==", "!="));) {
      const right = this.sum();
      chain = call("if", chain ?? ONE, call(symbol, left, right), ZERO);
      left = right;
    }
    return chain ?? left;
  }

  private sum(): Expression {
    let left = this.product();
    for (let symbol; (symbol = this.accept("+", "-"));) left = call(symbol, left, this.product());
    return left;
  }

  private product(): Expression {
    let start = this.index;
    let left = this.signed();
    for (let symbol: "*" | "/" | undefined; ;) {
      symbol = this.accept("*", "/") ?? (symbol !== "/" && this.continuesAtPi(start) ? "*" : undefined);
      if (!symbol) return left;
      start = this.index;
      left = call(symbol, left, this.signed());
    }
  }

  /**
   * π needs no sign beside it, as in 2π²x. After /, ^ or √ that would be ambiguous.
   *
   * @param start The first token of the last factor.
   */
  private continuesAtPi(start: number): boolean {
    const { kind, text } = this.next;
    if (kind !== "name" && text !== "(") return false;
    const factor = this.tokens.slice(start, this.index);
    if (factor.some(({ position }) => /^(\^|\*\*|√)/.test(this.formula.slice(position, position + 2)))) return false;
    return text === "π" || factor.find((token) => token.text !== "-")?.text === "π";
  }

  private signed(): Expression {
    return this.nested(() => {
      const sign = this.accept("+", "-");
      if (sign) return sign === "-" ? call("negate", this.signed()) : this.signed();
      const base = this.primary();
      return this.accept("^", "**") ? call("pow", base, this.signed()) : base;
    });
  }

  private primary(): Expression {
    const token = this.next;
    if (this.accept("(")) {
      const inner = this.disjunction();
      this.close(token);
      return inner;
    }
    if (this.accept("√"))
      return call(
        "sqrt",
        this.nested(() => this.primary()),
      );
    if (token.kind !== "number" && token.kind !== "name") throw this.unexpected("a number, a name or a bracket");
    this.index++;
    if (token.kind === "number") return constant(Number(token.text));

    const { text } = token;
    const isFunction = Object.hasOwn(functions, text);
    if (isFunction && this.next.text === "(") return this.application(token);
    // sin²(x)
    const ahead = isFunction ? this.tokens.slice(this.index, this.index + 5).map((next) => next.text) : [];
    if (/^\^\(\d\)\($/.test(ahead.join(""))) {
      this.index += 4;
      return call("pow", this.application(token), constant(Number(ahead[2])));
    }
    if (COORDINATES.includes(text)) return coordinate(COORDINATES.indexOf(text));
    const value = this.scope.get(text) ?? CONSTANTS.get(text);
    if (value) return value;
    if (isFunction) throw this.error(`${text} is a function; write ${text}(…)`, token);
    if (this.next.text === "(") throw this.error(describeUnknown("function", text, Object.keys(functions)), token);
    const known = new Set([...COORDINATES, "pi", "e", ...this.scope.keys()]);
    throw this.error(describeUnknown("name", text, [...known]), token);
  }

  private application(token: Token): Expression {
    const name = token.text as keyof typeof functions;
    const bracket = this.tokens[this.index++];
    const operands = [this.disjunction()];
    while (this.accept(",")) operands.push(this.disjunction());
    this.close(bracket);

    const { arity } = functions[name];
    const associative = ASSOCIATIVE.includes(name);
    if (associative && operands.length > arity) return operands.reduce((left, right) => call(name, left, right));
    if (operands.length === arity) return call(name, ...operands);
    const expected = `${associative ? "at least " : ""}${arity} argument${arity > 1 ? "s" : ""}`;
    throw this.error(`${name} takes ${expected}, not ${operands.length}`, token);
  }

  private get next(): Token {
    return this.tokens[this.index];
  }

  private accept<Text extends string>(...symbols: Text[]): Text | undefined {
    const symbol = symbols.find((candidate) => candidate === this.next.text);
    if (symbol) this.index++;
    return symbol;
  }

  private close(bracket: Token): void {
    if (this.next.kind === "end") throw this.error('this bracket is never closed; a ")" is missing', bracket);
    if (!this.accept(")")) throw this.unexpected('an operator or ")"');
  }

  private nested(read: () => Expression): Expression {
    if (++this.nesting > DEEPEST_NESTING)
      throw this.error(`nested deeper than the limit of ${DEEPEST_NESTING}`, this.next);
    const expression = read();
    this.nesting--;
    return expression;
  }

  private unexpected(expected: string): FormulaError {
    const { kind, text } = this.next;
    let reason = `expected ${expected}, but ${kind === "end" ? "the formula ends" : `found "${text}"`}`;
    if (text === ",") reason += "; decimals are written with a point";
    else if (kind === "name" || kind === "number" || text === "(") reason += "; write * to multiply";
    return this.error(reason, this.next);
  }

  private error(reason: string, token: Token): FormulaError {
    return new FormulaError(reason, this.formula, token.position);
  }
}

function truth(expression: Expression): Expression {
  return call("!=", expression, ZERO);
}
