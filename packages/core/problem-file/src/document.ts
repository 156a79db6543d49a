import { matchName } from "@wgfem/formula/internal";
import type { Path } from "@wgfem/problem";
import { Composer, isMap, isScalar, Lexer, LineCounter, Parser, type CST, type Document, type Scalar } from "yaml";
import { ProblemFileError, type ProblemFilePlace } from "./error.js";
import { DEEPEST_NESTING } from "./limits.js";
import { describeSyntaxError } from "./syntax.js";
import { TreeBuilder, type Tree } from "./tree.js";

/** A YAML text that knows where each of its values stands. */
export class SourceDocument {
  private readonly lines = new LineCounter();
  private readonly tree: Tree;

  /** @param origin The file or the override that the text is from. */
  constructor(
    private readonly text: string,
    private readonly origin: ProblemFilePlace,
    aliasValues: number,
  ) {
    const error = (offset: number, reason: string): Error => new ProblemFileError(reason, this.placeAt(offset));
    const composer = new Composer({ stringKeys: true, uniqueKeys: false, schema: "core", resolveKnownTags: false });
    const [document, ...others] = composer.compose(this.tokens(), true, text.length);
    const second = others.find(({ contents }) => contents && contents.range[1] > contents.range[0]);
    if (second) throw error(second.range[0], "a second document starts here, but a file holds one problem.");

    const path = keepBackslashesOfPath(document, text);
    const isInPath = (offset: number): boolean => path !== undefined && offset >= path[0] && offset < path[1];
    const fault = [...document.errors, ...document.warnings].find(
      ({ code, pos }) => code !== "BAD_DQ_ESCAPE" || !isInPath(pos[0]),
    );
    if (fault) {
      const [offset] = fault.pos;
      const { line, col } = this.lines.linePos(offset);
      const lineText = text.split("\n", line).at(-1)!;
      throw error(offset, describeSyntaxError(fault, lineText, lineText.slice(col - 1)));
    }
    const lineAt = (offset: number): number => this.lines.linePos(offset).line;
    this.tree = new TreeBuilder({ aliasValues, error, lineAt }).build(document.contents);
  }

  get value(): unknown {
    return this.tree.value;
  }

  /** Of the key at the end of a path, or of as much of the path as the text has. */
  placeOf(path: Path): ProblemFilePlace {
    let tree = this.tree;
    for (const step of path) {
      const key = matchName(String(step), [...(tree.children?.keys() ?? [])]);
      if (key === undefined) break;
      tree = tree.children!.get(key)!;
    }
    return this.placeAt(tree.offset);
  }

  private placeAt(offset: number): ProblemFilePlace {
    if (this.origin.override !== undefined) return this.origin;
    const { line, col } = this.lines.linePos(offset);
    return { ...this.origin, line, column: col };
  }

  /** The parser is fed by hand, so that deep nesting is refused before anything recurses into it. */
  private *tokens(): Generator<CST.Token> {
    const parser = new Parser(this.lines.addNewLine);
    this.lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(this.text)) {
      yield* parser.next(lexeme);
      if (parser.stack.length <= DEEPEST_NESTING + 2) continue;
      const reason = `maps and lists are nested deeper than the limit of ${DEEPEST_NESTING}`;
      throw new ProblemFileError(reason, this.placeAt(parser.offset));
    }
    yield* parser.end();
  }
}

/** In "meshes\new.msh" a backslash is meant as one, not as an escape. Returns the range of a path so read. */
function keepBackslashesOfPath({ contents }: Document.Parsed, text: string): Scalar.Parsed["range"] | undefined {
  const child = (node: unknown, name: string): unknown =>
    isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value).toLowerCase() === name)?.value
      : undefined;
  const mesh = child(contents, "mesh");
  const node = child(mesh, "file") ?? mesh;
  if (!isScalar(node) || node.type !== "QUOTE_DOUBLE") return undefined;
  const range = node.range!;
  const typed = text.slice(range[0] + 1, range[1] - 1);
  // A program that writes JSON makes only these escapes in a path.
  if (!typed.replace(/\\(?:[\\/"]|u[\da-f]{4})/gi, "").includes("\\")) return undefined;
  node.value = typed;
  return range;
}
