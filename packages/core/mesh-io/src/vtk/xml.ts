// The XML of VTK. It is read from the bytes, since appended data are no XML and a file may outgrow the longest string.
import type { Scanner } from "../scanner.js";

export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: XmlElement[];
  /** Whether it is one tag, with no contents. */
  readonly isEmpty: boolean;
  /** Where its contents start. */
  readonly start: number;
  /** Where they end, once that is known. */
  end: number;
}

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const TAG = /^<(\/?)([\w:.-]+)((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/;
const [QUOTE, APOSTROPHE, CLOSE] = Array.from(`"'>`, (character) => character.charCodeAt(0));

/** The root. Reading stops at the start of AppendedData. */
export function readXml(scanner: Scanner): XmlElement {
  const open: XmlElement[] = [];
  for (;;) {
    scanner.seek("<");
    const at = scanner.position;
    const opening = scanner.decode(at, Math.min(at + 4, scanner.bytes.length));
    if (/^<[?!]/.test(opening)) {
      scanner.seek(opening === "<!--" ? "-->" : ">");
      continue;
    }
    const wanted = open.length > 0 ? `</${open.at(-1)!.name}>` : "<VTKFile>";
    const [, closes, name, attributes, isEmpty] = TAG.exec(scanner.decode(at, tagEnd(scanner))) ?? [];
    if (!name || (closes && name !== open.at(-1)?.name)) {
      const what = `a whole tag, or ${wanted}`;
      throw tagEnd(scanner) === scanner.bytes.length ? scanner.cutOff(what) : scanner.unexpected(what);
    }
    scanner.position = tagEnd(scanner);
    const element = closes
      ? open.pop()!
      : {
          name,
          attributes: attributesOf(attributes),
          children: [],
          isEmpty: isEmpty !== "",
          start: scanner.position,
          end: 0,
        };
    element.end = closes ? at : scanner.position;
    if (!closes) open.at(-1)?.children.push(element);
    if (!closes && !isEmpty) open.push(element);
    if (open.length === 0 || (name === "AppendedData" && !isEmpty)) return open[0] ?? element;
  }
}

function tagEnd({ bytes, position }: Scanner): number {
  let at = position;
  for (let quote = 0; at < bytes.length && (quote || bytes[at] !== CLOSE); at++) {
    if (quote ? bytes[at] === quote : bytes[at] === QUOTE || bytes[at] === APOSTROPHE) quote = quote ? 0 : bytes[at];
  }
  return Math.min(at + 1, bytes.length);
}

function attributesOf(text: string): Map<string, string> {
  const unescape = (whole: string, number: string | undefined, word: string): string =>
    number
      ? String.fromCodePoint(Math.min(Number(`0${number}`) || 0, 0x10ffff))
      : Object.hasOwn(ENTITIES, word)
        ? ENTITIES[word]
        : whole;
  const pairs = text.matchAll(/([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')/g);
  return new Map(
    Array.from(pairs, ([, name, value]) => [name, value.slice(1, -1).replace(/&(?:#(\w+)|(\w+));/g, unescape)]),
  );
}
