// What may be typed next, by the problem's JSON Schema. It reads the text itself, since half a line is seldom valid YAML.
import type { MeshTags } from "../solver/messages.js";

export interface Schema {
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | false;
  readonly items?: Schema;
  readonly anyOf?: readonly Schema[];
  readonly allOf?: readonly { readonly if: Schema; readonly then: Schema }[];
  readonly enum?: readonly (string | number)[];
  readonly const?: string | number | boolean;
  readonly type?: string | readonly string[];
}

interface Suggestion {
  readonly label: string;
  readonly apply?: string;
  readonly detail?: string;
}

const ITEM = "-";

/** The keys that lead to the end of the text, and whether a value or a key is due there. */
function placeAfter(text: string): { path: string[]; isValue: boolean } {
  /** A bracket has no column. `key` is the one whose value is being written. */
  const open: { column?: number; key?: string }[] = [];
  const inBrackets = (): boolean => open.some(({ column }) => column === undefined);
  const closeFrom = (column: number): void => {
    while (!inBrackets() && open.length > 0 && open.at(-1)!.column! >= column) open.pop();
  };
  let isValue = false;
  for (const line of text.split("\n").filter((line, i, all) => i === all.length - 1 || !/^\s*(#|$)/.test(line))) {
    const indent = line.search(/\S|$/);
    // A list may stand in its key's column.
    closeFrom(/^\s*-\s/.test(line) ? indent + 0.5 : indent);
    isValue = false;
    for (const { 0: token, 1: key, index } of line.matchAll(
      /#.*|("[^"]*"|[^\s{}[\],:"-][^{}[\],:#]*):(?=\s|$)|"[^"]*"|^\s*-\s|[{}[\],]/g,
    )) {
      if (key !== undefined) {
        if (inBrackets()) open.at(-1)!.key = key.replaceAll('"', "").trim();
        else open.push({ column: index, key: key.replaceAll('"', "").trim() });
      } else if (token.trim() === ITEM) open.push({ column: indent + 0.5, key: ITEM });
      else if (token === "{" || token === "[") open.push(token === "[" ? { key: ITEM } : {});
      else if (!inBrackets()) continue;
      else if (token === "}" || token === "]") open.pop();
      else if (token === "," && open.at(-1)!.key !== ITEM) open.at(-1)!.key = undefined;
      isValue = key !== undefined || (inBrackets() && open.at(-1)!.key !== undefined);
    }
  }
  return { path: open.flatMap(({ key }) => key ?? []), isValue };
}

const alternatives = (schema: Schema): Schema[] => schema.anyOf?.flatMap(alternatives) ?? [schema];

/** For a word that starts at `position`. */
export function suggest(root: Schema, text: string, position: number, tags?: MeshTags): Suggestion[] {
  if (/(^|\s)#[^\n]*$/.test(text.slice(text.lastIndexOf("\n", position - 1) + 1, position))) return [];
  const { path, isValue } = placeAfter(text.slice(0, position));
  const scheme = /\bscheme"?:\s*"?([\w-]+)/.exec(text)?.[1].toLowerCase();
  const own = root.allOf!.find((entry) => entry.if.properties!.scheme.const === scheme) ?? root.allOf![0];
  const schemas = path.reduce(
    (outer, key) =>
      outer
        .flatMap(
          ({ properties = {}, additionalProperties, items }) =>
            (key === ITEM ? items : Object.hasOwn(properties, key) ? properties[key] : additionalProperties) || [],
        )
        .flatMap(alternatives),
    [root, own.then],
  );

  const keyOf = (label: string, detail?: string): Suggestion => ({
    label,
    apply: `${/^[\w -]+$/.test(label) ? label : JSON.stringify(label)}: `,
    detail,
  });
  const named = { boundary: [...(tags?.boundaries ?? []), "default"], regions: tags?.regions ?? [] };
  const suggestions = isValue
    ? schemas
        .flatMap((schema) => schema.enum ?? (schema.type === "boolean" ? [true, false] : (schema.const ?? [])))
        .map((value) => ({ label: String(value) }))
    : [
        ...schemas.flatMap(({ properties = {} }) =>
          Object.entries(properties).map(([key, { description }]) => keyOf(key, description)),
        ),
        ...(path.length === 1 && Object.hasOwn(named, path[0])
          ? named[path[0] as keyof typeof named].map((tag) => keyOf(tag))
          : []),
      ];
  return [...new Map(suggestions.filter(({ label }) => label !== "$schema").map((one) => [one.label, one])).values()];
}
