import type { CellArray, Mesh } from "@wgfem/mesh";
import { Draft } from "../draft/draft.js";
import { Numbers } from "../draft/numbers.js";
import { toMesh } from "../draft/to-mesh.js";
import { checkLimit, type MeshLimits } from "../limits.js";
import { Scanner } from "../scanner.js";
import type { Source } from "../source.js";
import { base64Stream, DECOMPRESSORS, rawStream, type Stream } from "./blocks.js";
import { addGrids, type Grid } from "./grid.js";
import { decodeNumbers, numberType } from "./numbers.js";
import { readXml, type XmlElement } from "./xml.js";

/** Reads VTK's XML form of an unstructured grid: text, base64 or raw, compressed or not. */
export function readVtu({ bytes, limits }: Source): Mesh {
  return new VtuFile(new Scanner(bytes, "xml"), limits).read();
}

function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

/** The arrays of numbers in a section, by name. */
function arraysOf(parent: XmlElement, section: string): Map<string, XmlElement> {
  const arrays = childrenOf(childrenOf(parent, section)[0], "DataArray");
  const numeric = arrays.filter(({ attributes }) => !/^(string|bit)$/i.test(attributes.get("type") ?? ""));
  return new Map(numeric.map((array) => [array.attributes.get("Name") ?? "", array]));
}

class VtuFile {
  private readonly root: XmlElement;
  private unpacked = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly limits: MeshLimits,
  ) {
    this.root = readXml(scanner);
  }

  read(): Mesh {
    const { scanner, root } = this;
    const [grid] = childrenOf(root, "UnstructuredGrid");
    if (root.name !== "VTKFile" || !grid) {
      const found = JSON.stringify(root.attributes.get("type") ?? root.name);
      throw scanner.error(
        `expected a VTKFile with an UnstructuredGrid, but found ${found}; save the mesh as one .vtu file`,
        root.start,
      );
    }
    const pieces = childrenOf(grid, "Piece");
    checkLimit(
      this.limits,
      "cells",
      pieces.reduce((sum, piece) => sum + this.count(piece, "NumberOfCells"), 0),
    );
    const grids = pieces
      .filter((piece) => this.count(piece, "NumberOfCells") > 0)
      .map((piece) => this.readPiece(piece));
    const fields = new Map(Array.from(arraysOf(grid, "FieldData"), ([name, array]) => [name, this.readArray(array)]));
    const draft = new Draft(scanner, this.limits);
    scanner.binary = false;
    scanner.position = (childrenOf(pieces[0], "Cells")[0] ?? grid).start;
    addGrids(draft, grids, fields);
    return toMesh(draft);
  }

  private count({ attributes, start }: XmlElement, name: string, fallback?: string): number {
    const text = attributes.get(name)?.trim() || fallback;
    if (text && /^\d+$/.test(text)) return Number(text);
    throw this.scanner.error(`expected a whole number as ${name}`, start);
  }

  private readPiece(piece: XmlElement): Grid {
    const cells = this.count(piece, "NumberOfCells");
    const lists = arraysOf(piece, "Cells");
    const read = (array: XmlElement | undefined, name: string, count?: number): Float64Array => {
      if (array) return this.readArray(array, count);
      throw this.scanner.error(`expected the array ${name} in this piece`, piece.start);
    };
    const list = (name: string, count?: number): Float64Array => read(lists.get(name), name, count);

    const [coordinates] = arraysOf(piece, "Points").values();
    const width = coordinates && this.count(coordinates, "NumberOfComponents", "3") === 2 ? 2 : 3;
    const given = read(coordinates, "of the points", width * this.count(piece, "NumberOfPoints"));
    const points =
      width === 3
        ? given
        : new Float64Array(1.5 * given.length).map((_, at) => (at % 3 < 2 ? given[at - Math.floor(at / 3)] : 0));
    const types = list("types", cells);
    const arrays = new Map<string, CellArray>();
    for (const [name, array] of arraysOf(piece, "CellData")) {
      const components = this.count(array, "NumberOfComponents", "1");
      if (components > 0) arrays.set(name, { components, values: this.readArray(array, components * cells) });
    }
    const facesOf = !types.includes(42)
      ? undefined
      : lists.has("polyhedron_offsets")
        ? sharedFaces(list, cells)
        : ownFaces(list, cells);
    return { points, types, ends: list("offsets", cells), connectivity: list("connectivity"), facesOf, arrays };
  }

  private readArray(array: XmlElement, count?: number): Float64Array {
    const { scanner } = this;
    const { attributes, children, start } = array;
    const name = JSON.stringify(attributes.get("Name") ?? "");
    const type = numberType(attributes.get("type") ?? "");
    const format = attributes.get("format") ?? "ascii";
    scanner.binary = false;
    if (!type) throw scanner.error(`expected a type such as Float64 for the array ${name}`, start);
    // Keys of information may come before the values, or after them.
    scanner.position = start;
    if (children.length > 0 && scanner.hasMore() && scanner.atTag()) {
      scanner.position = children.at(-1)!.end;
      if (!children.at(-1)!.isEmpty) scanner.seek(">", true);
    }
    const values =
      array.isEmpty && format !== "appended"
        ? new Float64Array(0)
        : format === "ascii"
          ? this.readText()
          : decodeNumbers(this.readBinary(array, format === "appended"), type, this.isLittleEndian);
    scanner.binary = false;
    if (count === undefined || values.length === count) return values;
    throw scanner.error(`expected ${count} values in the array ${name}, but found ${values.length}`, start);
  }

  private get isLittleEndian(): boolean {
    return this.root.attributes.get("byte_order") !== "BigEndian";
  }

  /** Up to the next tag. */
  private readText(): Float64Array {
    const { scanner } = this;
    const values = new Numbers();
    while (scanner.hasMore() && !scanner.atTag()) values.push(scanner.datum("a number"));
    return values.toArray();
  }

  private streamOf(array: XmlElement, isAppended: boolean): Stream {
    const { scanner } = this;
    if (!isAppended) return base64Stream(scanner);
    const [appended] = childrenOf(this.root, "AppendedData");
    if (!appended) throw scanner.error("expected AppendedData for this array");
    const offset = this.count(array, "offset");
    scanner.position = appended.start;
    scanner.seek("_", true);
    scanner.binary = true;
    scanner.position += scanner.checkCount(offset, "bytes", 1);
    return appended.attributes.get("encoding") === "raw" ? rawStream(scanner) : base64Stream(scanner);
  }

  /** The heading is the size; or, with compression, the count of blocks, their size, that of the last, and each one's packed size. */
  private readBinary(array: XmlElement, isAppended: boolean): Uint8Array {
    const { scanner, root } = this;
    const take = this.streamOf(array, isAppended);
    const type = numberType(root.attributes.get("header_type") === "UInt64" ? "uint64" : "uint32")!;
    const readHeading = (count: number): Float64Array =>
      decodeNumbers(take(count * type.size), type, this.isLittleEndian);
    const compressor = root.attributes.get("compressor");
    if (!compressor) return take(readHeading(1)[0]);
    const unpack = DECOMPRESSORS.get(compressor);
    if (!unpack)
      throw scanner.error(
        `${JSON.stringify(compressor)} cannot be read; save the file with ZLib, LZ4, LZMA or no compression`,
        root.start,
      );

    const [blocks, blockSize, lastSize] = readHeading(3);
    const packedSizes = readHeading(blocks);
    const size = blocks && (blocks - 1) * blockSize + (lastSize || blockSize);
    checkLimit(this.limits, "unpackedBytes", (this.unpacked += size));
    // No method packs more than 7100 bytes into one.
    if (blockSize < 0 || lastSize < 0 || size > 7100 * (scanner.bytes.length - scanner.position))
      throw scanner.error(
        `expected the sizes of compressed blocks, but ${size} bytes cannot be packed into the rest of the file`,
      );
    const bytes = new Uint8Array(size);
    packedSizes.forEach((packedSize, block) => {
      const start = scanner.position;
      const target = bytes.subarray(block * blockSize, block + 1 < blocks ? (block + 1) * blockSize : size);
      if (!unpack(take(packedSize), target))
        throw scanner.error(`expected a compressed block of ${target.length} bytes, but it is damaged`, start);
    });
    return bytes;
  }
}

type List = (name: string, count?: number) => Float64Array;

/** Each polyhedron's faces end at its offset. Other cells have −1 there. */
function ownFaces(list: List, cells: number): Grid["facesOf"] {
  const [faces, ends] = [list("faces"), list("faceoffsets", cells)];
  let last = 0;
  const starts = ends.map((_, cell) => (last = Math.max(last, ends[cell - 1] ?? 0)));
  return (cell) => faces.subarray(starts[cell], ends[cell]);
}

/** From VTK 9.4 the polyhedra refer to one list of faces. */
function sharedFaces(list: List, cells: number): Grid["facesOf"] {
  const [points, pointEnds, faces] = ["face_connectivity", "face_offsets", "polyhedron_to_faces"].map((name) =>
    list(name),
  );
  const faceEnds = list("polyhedron_offsets", cells);
  return (cell) => {
    const own = Array.from(faces.subarray(faceEnds[cell - 1] ?? 0, faceEnds[cell]), (face) =>
      points.subarray(pointEnds[face - 1] ?? 0, pointEnds[face] ?? 0),
    );
    return [own.length, ...own.flatMap((face) => [face.length, ...face])];
  };
}
