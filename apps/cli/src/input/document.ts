import { readFile } from "node:fs/promises";
import type { Path } from "@wgfem/problem";
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type Document } from "yaml";
import { fileError, InputError } from "../failure.js";

/** A YAML or JSON file that knows where each of its values stands. */
export class SourceDocument {
  readonly value: unknown;

  private readonly lines = new LineCounter();
  private readonly document: Document;

  private constructor(
    private readonly file: string,
    text: string,
  ) {
    this.document = parseDocument(text, {
      lineCounter: this.lines,
      prettyErrors: false,
      merge: true,
      stringKeys: true,
    });
    const [fault] = [...this.document.errors, ...this.document.warnings];
    if (fault) throw new InputError(`${this.placeAt(fault.pos[0])}: ${fault.message}`);
    this.checkFormulasAreWhole();
    try {
      this.value = this.document.toJS();
    } catch (error) {
      throw new InputError(`${file}: ${(error as Error).message}`);
    }
  }

  static async read(file: string): Promise<SourceDocument> {
    const bytes = await readFile(file).catch((error: unknown) => Promise.reject(fileError(file, error)));
    const text = decode(bytes).replace(/\r\n?/g, "\n");
    if (text.startsWith("$MeshFormat"))
      throw new InputError(`${file}: this is a mesh. A problem file names it under the key mesh; see wgfem init.`);
    return new SourceDocument(file, text);
  }

  /** `file:line:column` of the key at the end of a path, or of as much of the path as the file has. */
  placeOf(path: Path): string {
    let node: unknown = this.document.contents;
    let found = node;
    for (const step of path) {
      if (isAlias(node)) node = node.resolve(this.document);
      const pair = isMap(node)
        ? node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step))
        : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      found = pair?.key ?? node ?? found;
    }
    return this.placeAt((isNode(found) && found.range?.[0]) || 0);
  }

  private placeAt(offset: number): string {
    const { line, col } = this.lines.linePos(offset);
    return `${this.file}:${line}:${col}`;
  }

  /** Inside braces or brackets YAML ends a value at a comma, even at one of `max(x, y)`. */
  private checkFormulasAreWhole(): void {
    visit(this.document, {
      Collection: (_, { flow, items }) => {
        for (const item of flow ? items.slice(0, -1) : []) {
          const node = isNode(item) ? item : (item as { value: unknown }).value;
          if (!isScalar(node) || node.type !== "PLAIN" || typeof node.value !== "string") continue;
          if (node.value.split("(").length <= node.value.split(")").length) continue;
          throw new InputError(
            `${this.placeAt(node.range![0])}: the formula ${node.value} has an open bracket. If it goes on after the comma, put it in quotes.`,
          );
        }
      },
    });
  }
}

function decode(bytes: Uint8Array): string {
  const mark =
    bytes[0] === 0xff && bytes[1] === 0xfe
      ? "utf-16le"
      : bytes[0] === 0xfe && bytes[1] === 0xff
        ? "utf-16be"
        : undefined;
  try {
    return new TextDecoder(mark, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
