import { isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap, type YAMLSeq } from "yaml";
import { adviceOn, DEEPEST_NESTING } from "./limits.js";

/** A plain value, with the offsets in the text of all that it holds. */
export interface Tree {
  readonly value: unknown;
  /** Of its key, if it has one. */
  readonly offset: number;
  readonly children?: ReadonlyMap<string, Tree>;
  /** The number of values, with aliases written out. */
  readonly size: number;
}

export interface TreeContext {
  readonly aliasValues: number;
  error(offset: number, reason: string): Error;
  lineAt(offset: number): number;
}

/** Turns YAML's nodes into values, and refuses what YAML would take in another sense than the writer's. */
export class TreeBuilder {
  private readonly anchors = new Map<string, Tree>();
  private aliased = 0;

  constructor(private readonly context: TreeContext) {}

  build(node: ParsedNode | null, depth = 0): Tree {
    if (!node) return { value: null, offset: 0, size: 1 };
    const [offset] = node.range;
    if (depth > DEEPEST_NESTING)
      throw this.context.error(offset, `maps and lists are nested deeper than the limit of ${DEEPEST_NESTING}`);
    if (isAlias(node)) return { ...this.resolve(node.source, offset), offset };
    const tree = isScalar(node)
      ? { value: valueOf(node), offset, size: 1 }
      : isMap(node)
        ? this.buildMap(node, depth)
        : this.buildList(node, depth);
    if (node.anchor) this.anchors.set(node.anchor, tree);
    return tree;
  }

  private resolve(name: string, offset: number): Tree {
    const { context } = this;
    const tree = this.anchors.get(name);
    if (!tree) throw context.error(offset, `the alias *${name} has no anchor &${name} that ends before it`);
    this.aliased += tree.size;
    if (this.aliased <= context.aliasValues) return tree;
    const reason = `aliases stand for more than the limit of ${context.aliasValues} values`;
    throw context.error(offset, `${reason}; ${adviceOn("aliasValues")}`);
  }

  private buildList({ items, flow, range }: YAMLSeq.Parsed, depth: number): Tree {
    if (flow) items.slice(0, -1).forEach((item) => this.checkFormulaIsWhole(item));
    const trees = items.map((item) => this.build(item, depth + 1));
    if (flow) this.checkDecimalCommas(items);
    const children = new Map(trees.map((tree, index) => [String(index), tree]));
    return { value: trees.map(({ value }) => value), offset: range[0], children, size: sizeOf(children) };
  }

  private buildMap({ items, flow, range }: YAMLMap.Parsed, depth: number): Tree {
    const { context } = this;
    const children = new Map<string, Tree>();
    const merged: Tree[] = [];
    items.forEach(({ key, value }, index) => {
      const offset = key?.range[0] ?? range[0];
      if (!isScalar(key)) throw context.error(offset, "a key must be a name or a number");
      const name = (valueOf(key) as string | null) ?? "";
      if (flow && index < items.length - 1) this.checkFormulaIsWhole(value);
      if (flow && value === null) this.checkLoneKey(key, items[index - 1]?.value);
      const earlier = children.get(name);
      if (earlier) {
        const line = context.lineAt(earlier.offset);
        throw context.error(offset, `the key "${name}" is given twice, first on line ${line}. Keep one, or join them.`);
      }
      const tree = { ...this.build(value, depth + 1), offset };
      if (name === "<<" && key.type === "PLAIN") merged.push(tree);
      else children.set(name, tree);
    });
    for (const source of merged.flatMap((tree) => (Array.isArray(tree.value) ? [...tree.children!.values()] : tree))) {
      if (!source.children || Array.isArray(source.value))
        throw context.error(source.offset, "<< merges a map, or a list of maps");
      for (const [name, tree] of source.children) if (!children.has(name)) children.set(name, tree);
    }
    const value = Object.fromEntries(Array.from(children, ([name, tree]) => [name, tree.value]));
    return { value, offset: range[0], children, size: sizeOf(children) };
  }

  /** Inside braces or brackets YAML ends a value at a comma, even at one of `max(x, y)`. */
  private checkFormulaIsWhole(node: ParsedNode | null): void {
    if (!isPlain(node) || node.source.split("(").length <= node.source.split(")").length) return;
    const reason = `the formula ${node.source} has an open bracket. If it goes on after the comma, put it in quotes.`;
    throw this.context.error(node.range[0], reason);
  }

  /** To YAML, `{ a: 2,5 }` has the keys `a` and `5`, and `{ a:2 }` has the key `a:2`. */
  private checkLoneKey(key: Scalar.Parsed, before: ParsedNode | null | undefined): void {
    if (isSplitNumber(before, key)) throw this.decimalComma(before as Scalar.Parsed, key);
    const [, name, sign] = (key.type === "PLAIN" && /^([^:=]+?) ?([:=])/.exec(key.source)) || [];
    if (name === undefined) return;
    const reason = sign === "=" ? `write "${name}: …", with a colon.` : `put a space after the colon of "${name}:".`;
    throw this.context.error(key.range[0], reason);
  }

  /** `[0,5]` is two numbers, but `[1,05]` is hardly meant so. */
  private checkDecimalCommas(items: readonly ParsedNode[]): void {
    items.forEach((item, i) => {
      if (!isSplitNumber(items[i - 1], item)) return;
      const [whole, fraction] = [items[i - 1], item] as Scalar.Parsed[];
      if (/^0\d/.test(fraction.source))
        throw this.decimalComma(whole, fraction, ", or put a space after the comma if these are two numbers");
    });
  }

  private decimalComma(whole: Scalar.Parsed, fraction: Scalar.Parsed, otherwise = ""): Error {
    const [left, right] = [whole.source, fraction.source];
    const grouped = /^\d{3}$/.test(right) && !otherwise ? `, or ${left}${right} if the comma marks thousands` : "";
    const reason = `${left},${right} has a comma, which separates values. Write ${left}.${right}${grouped}${otherwise}.`;
    return this.context.error(whole.range[0], reason);
  }
}

function isPlain(node: unknown): node is Scalar.Parsed {
  return isScalar(node) && node.type === "PLAIN";
}

function isSplitNumber(left: unknown, right: unknown): boolean {
  if (!isPlain(left) || !isPlain(right) || right.range[0] !== left.range[1] + 1) return false;
  return /\d$/.test(left.source) && /^\d/.test(right.source);
}

/** The curly quotes of a word processor count as quotes. */
function valueOf({ value, type }: Scalar): unknown {
  return type === "PLAIN" && typeof value === "string" ? value.replace(/^[“„‘](.*)[”“’]$/s, "$1") : value;
}

function sizeOf(children: ReadonlyMap<string, Tree>): number {
  let size = 1;
  for (const tree of children.values()) size += tree.size;
  return size;
}
