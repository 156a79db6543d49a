import type { CellArray, Mesh } from "@wgfem/mesh";
import { Draft } from "../draft/draft.js";
import { Numbers } from "../draft/numbers.js";
import { toMesh } from "../draft/to-mesh.js";
import { checkLimit, type MeshLimits } from "../limits.js";
import { Scanner } from "../scanner.js";
import type { Source } from "../source.js";
import { addGrids } from "./grid.js";
import { latticeCells, latticePoints } from "./lattice.js";
import { decodeNumbers, numberType, readNumbers } from "./numbers.js";

/** The cell type of each section of POLYDATA. */
const POLYGONAL = new Map([
  ["vertices", 2],
  ["lines", 4],
  ["polygons", 7],
  ["triangle_strips", 6],
]);

/** The attributes that have a fixed number of components. */
// prettier-ignore
const ATTRIBUTES = new Map([
  ["vectors", 3], ["normals", 3], ["tensors", 9], ["tensors6", 6], ["global_ids", 1], ["pedigree_ids", 1], ["edge_flags", 1],
]);

/** Reads VTK's legacy format, versions 2 to 5.1, text or binary, with any kind of data set. */
export function readVtk({ bytes, limits }: Source): Mesh {
  return new LegacyFile(new Scanner(bytes), limits).read();
}

class LegacyFile {
  private points: Float64Array | undefined;
  private types: ArrayLike<number> | undefined;
  private readonly polygonalTypes: number[] = [];
  private readonly ends = new Numbers();
  private readonly connectivity = new Numbers();
  private readonly arrays = new Map<string, CellArray>();
  private readonly fields = new Map<string, Float64Array>();
  /** The numbers that describe a structured data set, by keyword. */
  private readonly lattice = new Map<string, Float64Array>();
  /** What the attributes that follow belong to. */
  private owner: { isCells: boolean; count: number } | undefined;
  private cellsAt = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly limits: MeshLimits,
  ) {}

  read(): Mesh {
    const { scanner, lattice } = this;
    scanner.hasMore();
    scanner.skipLine();
    scanner.skipLine();
    scanner.littleEndian = false;
    scanner.binary = scanner.accept("binary");
    if (!scanner.binary && !scanner.accept("ascii")) throw (scanner.hasMore(), scanner.unexpected("ASCII or BINARY"));
    while (scanner.hasMore()) this.readSection();

    const sizes = lattice.get("dimensions");
    const points = this.points ?? (sizes && latticePoints(sizes, lattice));
    if (!points) throw scanner.unexpected("POINTS");
    if (sizes && points.length !== 3 * sizes[0] * sizes[1] * sizes[2])
      throw scanner.error(`expected ${sizes.join(" × ")} points, but found ${points.length / 3}`, this.cellsAt);
    if (sizes) this.types = latticeCells(sizes, this.connectivity, this.ends);
    const types = this.types ?? this.polygonalTypes;
    if (types.length === 0 && this.ends.length > 0) throw scanner.unexpected("CELL_TYPES");
    scanner.position = this.cellsAt;
    for (const [name, count] of [
      ["CELL_TYPES", types.length],
      ...Array.from(this.arrays, ([key, array]) => [key, array.values.length / array.components]),
    ]) {
      if (count !== this.ends.length)
        throw scanner.error(`there are ${this.ends.length} cells, but ${name} has ${count}`);
    }
    const draft = new Draft(scanner, this.limits);
    const connectivity = this.connectivity.toArray();
    addGrids(draft, [{ points, types, ends: this.ends.items, connectivity, arrays: this.arrays }], this.fields);
    return toMesh(draft);
  }

  private readSection(): void {
    const { scanner } = this;
    const start = scanner.position;
    const keyword = scanner.word("a keyword").toLowerCase();
    if (keyword === "dataset") scanner.word("the kind of data set");
    else if (keyword === "points") this.points = this.readValues(3 * scanner.count("points"), "coordinates");
    else if (keyword === "cells" || POLYGONAL.has(keyword)) this.readCells(POLYGONAL.get(keyword));
    else if (keyword === "cell_types") this.types = this.readValues(scanner.count("cell types"), "cell types", "int");
    else if (/^(dimensions|origin|spacing|aspect_ratio)$/.test(keyword)) this.readLattice(keyword);
    else if (/^[xyz]_coordinates$/.test(keyword))
      this.lattice.set(keyword, this.readValues(scanner.count("coordinates"), "coordinates"));
    else if (keyword === "cell_data" || keyword === "point_data")
      this.owner = { isCells: keyword === "cell_data", count: scanner.count("values", 0) };
    else if (keyword === "field") this.readField();
    else if (keyword === "metadata") this.skipMetadata();
    else if (!this.owner || !this.readAttribute(keyword, this.owner.count)) {
      scanner.position = start;
      throw scanner.unexpected("a keyword such as POINTS, CELLS or CELL_DATA");
    }
  }

  private readLattice(keyword: string): void {
    const triple = readNumbers(this.scanner, 3, `numbers of ${keyword.toUpperCase()}`);
    this.lattice.set(keyword.replace("aspect_ratio", "spacing"), triple);
    if (keyword !== "dimensions") return;
    this.cellsAt = this.scanner.position;
    if (!triple.every((size) => Number.isInteger(size) && size >= 1))
      throw this.scanner.error("expected three whole numbers from 1 up");
    checkLimit(
      this.limits,
      "cells",
      triple.reduce((cells, size) => cells * Math.max(1, size - 1), 1),
    );
  }

  /** From version 5 the cells are offsets and points. Before, each is a count and its points. */
  private readCells(type: number | undefined): void {
    const { scanner, connectivity, ends } = this;
    this.cellsAt = scanner.position;
    const count = scanner.integer("the number of cells");
    checkLimit(this.limits, "cells", count - 1);
    const size = scanner.count("numbers for the cells");
    if (scanner.accept("offsets")) {
      for (const end of this.readValues(count, "offsets").subarray(1)) ends.push(connectivity.length + end);
      if (scanner.accept("metadata")) this.skipMetadata();
      scanner.expect("CONNECTIVITY");
      for (const point of this.readValues(size, "points of cells")) connectivity.push(point);
    } else {
      const stream = this.readValues(size, "numbers for the cells", "int");
      for (let cell = 0, at = 0; cell < count; cell++) {
        const end = at + 1 + stream[at++];
        if (!(end >= at && end <= size))
          throw scanner.error(`cell ${cell} does not fit in the ${size} numbers of its section`, this.cellsAt);
        while (at < end) connectivity.push(stream[at++]);
        ends.push(connectivity.length);
      }
    }
    while (type && this.polygonalTypes.length < ends.length) this.polygonalTypes.push(type);
  }

  /** Returns whether there is such an attribute. */
  private readAttribute(keyword: string, count: number): boolean {
    const { scanner } = this;
    const colors = scanner.binary ? "unsigned_char" : "float";
    if (!ATTRIBUTES.has(keyword) && !/^(scalars|color_scalars|lookup_table|texture_coordinates)$/.test(keyword))
      return false;
    const name = scanner.word("the name of an array");
    if (keyword === "lookup_table") this.readValues(4 * scanner.count("colors"), "colors", colors);
    else if (keyword === "color_scalars") this.readValues(count * scanner.count("components"), "colors", colors);
    else if (keyword === "scalars") {
      const type = scanner.word("a data type");
      const components = scanner.lineHasMore() ? scanner.count("components", 0) : 1;
      if (scanner.accept("lookup_table")) scanner.word("the name of a table");
      this.readArray(name, components, count, type);
    } else this.readArray(name, ATTRIBUTES.get(keyword) ?? scanner.count("components"), count);
    return true;
  }

  private readField(): void {
    const { scanner } = this;
    scanner.word("the name of a field");
    for (let left = scanner.count("arrays"); left > 0; left--) {
      const name = scanner.word("the name of an array");
      if (name !== "NULL_ARRAY") this.readArray(name, scanner.count("components", 0), scanner.count("values", 0));
      if (scanner.accept("metadata")) this.skipMetadata();
    }
  }

  private readArray(encoded: string, components: number, count: number, type?: string): void {
    const values = this.readValues(components * count, `values of ${encoded}`, type);
    const name = encoded.replace(/(%[\da-f]{2})+/gi, (run) =>
      new TextDecoder().decode(Uint8Array.from(run.split("%").slice(1), (hex) => parseInt(hex, 16))),
    );
    if (!this.owner) this.fields.set(name, values);
    else if (this.owner.isCells && count === this.owner.count && values.length > 0)
      this.arrays.set(name, { components, values });
  }

  /** Reads their type first, unless it is given. Strings and binary bits are skipped. */
  private readValues(
    count: number,
    items: string,
    name = this.scanner.word("a data type").toLowerCase(),
  ): Float64Array {
    const { scanner } = this;
    const type = numberType(name);
    if (!type && !/^(bit|string|utf8_string)$/.test(name))
      throw scanner.error(`expected a data type such as float, but found ${JSON.stringify(name.slice(0, 40))}`);
    if (!scanner.binary && !name.endsWith("string")) return readNumbers(scanner, count, items);
    scanner.skipLine();
    if (name.endsWith("string")) this.skipStrings(scanner.checkCount(count, items, 1));
    else {
      const size = type?.size ?? 1 / 8;
      const start = scanner.position;
      scanner.position += Math.ceil(size * scanner.checkCount(count, items, size));
      if (type) return decodeNumbers(scanner.bytes.subarray(start, scanner.position), type, false);
    }
    return new Float64Array(0);
  }

  /** In a binary file each starts with its length, whose first two bits say that it has 8, 4, 2 or 1 bytes. */
  private skipStrings(count: number): void {
    const { scanner } = this;
    for (let i = 0; i < count; i++) {
      if (!scanner.binary) scanner.skipLine();
      else {
        const head = scanner.bytes.subarray(
          scanner.position,
          (scanner.position += 8 >> (scanner.bytes[scanner.position] >> 6)),
        );
        scanner.position += scanner.checkCount(
          head.reduce((length, byte, at) => 256 * length + (at > 0 ? byte : byte & 63), 0),
          "letters",
          1,
        );
      }
    }
  }

  /** Up to an empty line. A component without a name is an empty line too, so the next word decides. */
  private skipMetadata(): void {
    const { scanner } = this;
    do {
      scanner.skipLine();
      while (scanner.line() !== "");
    } while (scanner.accept("information"));
  }
}
