// The formats of polygonal surfaces. Only a planar one is a mesh.
import type { Mesh } from "@wgfem/mesh";
import { Draft, LINE, POLYGON } from "../draft/draft.js";
import { toMesh } from "../draft/to-mesh.js";
import { Scanner } from "../scanner.js";
import type { Source } from "../source.js";

/** Normals and colors follow on the line of a vertex or a face, and are skipped. */
export function readOff({ bytes, limits }: Source): Mesh {
  const scanner = new Scanner(bytes, "comments");
  const draft = new Draft(scanner, limits);
  const dimension = scanner.word("OFF").endsWith("nOFF") ? scanner.integer("the dimension") : 3;
  const vertices = scanner.count("vertices");
  const faces = draft.readCellCount(2);
  scanner.skipLine();
  for (let vertex = 0; vertex < vertices; vertex++, scanner.skipLine()) draft.readPoint(dimension);
  for (let face = 0; face < faces; face++, scanner.skipLine()) {
    const corners = scanner.count("vertices of a face");
    draft.readNodes(corners, 0);
    draft.addElement(corners > 2 ? POLYGON : LINE, face);
  }
  return toMesh(draft);
}

/** Groups and materials become tags: of cells by their faces, and of edges by their lines. */
export function readObj({ bytes, limits }: Source): Mesh {
  const scanner = new Scanner(bytes, "comments");
  const draft = new Draft(scanner, limits);
  const current = { g: [] as string[], usemtl: [] as string[] };
  const numbers = [0, 1, 2].map(() => new Map<string, number>());
  const tagsOf = (dimension: number): number[] =>
    [...current.g, ...current.usemtl].map((name) => {
      const known = numbers[dimension];
      if (!known.has(name)) draft.names.push({ dimension, tag: known.set(name, known.size + 1).size, name });
      return known.get(name)!;
    });
  const readWords = (): string[] => {
    const words = [];
    while (scanner.lineHasMore()) {
      words.push(scanner.word("a word"));
      if (words.at(-1) !== "\\") continue;
      words.pop();
      scanner.skipLine();
    }
    return words;
  };
  // A corner is vertex/texture/normal, and a negative vertex counts from the last.
  const nodeOf = (corner: string): number => {
    if (!/^-?\d+(\/|$)/.test(corner))
      throw scanner.error(`expected a vertex's number, but found ${JSON.stringify(corner.slice(0, 40))}`);
    return parseInt(corner) + (corner.startsWith("-") ? draft.nodeCount : -1);
  };

  for (; scanner.hasMore(); scanner.skipLine()) {
    const keyword = scanner.word("a keyword");
    if (keyword === "v") {
      for (let axis = 0; axis < 3; axis++)
        draft.addCoordinate(axis < 2 || scanner.lineHasMore() ? scanner.number("a coordinate") : 0);
    } else if (keyword === "g" || keyword === "usemtl") {
      const names = keyword === "g" ? readWords() : [readWords().join(" ")];
      current[keyword] = names.filter((name) => !["", "default", "None", "(null)"].includes(name));
    } else if (keyword === "f") {
      for (const corner of readWords()) draft.nodes.push(nodeOf(corner));
      draft.addElement(POLYGON, draft.counts[2] + 1, tagsOf(2));
    } else if (keyword === "l") {
      const nodes = readWords().map(nodeOf);
      for (let i = 1; i < nodes.length; i++) {
        draft.nodes.push(nodes[i - 1]);
        draft.nodes.push(nodes[i]);
        draft.addElement(LINE, draft.counts[1] + 1, tagsOf(1));
      }
    }
  }
  return toMesh(draft);
}
