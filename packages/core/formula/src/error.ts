/** A formula that cannot be read. */
export class FormulaError extends Error {
  /** Tells the kind of error where `instanceof` cannot, as with two copies of a package. */
  override readonly name = "FormulaError";
  /** The whole text. */
  readonly formula: string;
  /** The offset in `formula` at which the fault was found, from 0. */
  readonly position: number;

  /** The message is the position, the text round it, and the reason. */
  constructor(reason: string, formula: string, position: number) {
    const start = Math.max(0, position - 40);
    const excerpt =
      (start > 0 ? "…" : "") + formula.slice(start, start + 80) + (formula.length > start + 80 ? "…" : "");
    super(`at character ${position + 1} of ${JSON.stringify(excerpt)}: ${reason}`);
    this.formula = formula;
    this.position = position;
  }
}

/** Thrown by `compile` for an expression that holds the derivative of a JavaScript function. */
export class DerivativeError extends Error {
  override readonly name = "DerivativeError";
  /** The function's label. */
  readonly label: string;

  constructor(label: string) {
    super(`${label} is a function, and a function is never differentiated`);
    this.label = label;
  }
}
