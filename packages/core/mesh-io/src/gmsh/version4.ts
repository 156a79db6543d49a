import { checkLimit } from "../limits.js";
import type { Contents, Sections } from "./contents.js";

/** @param isEarly For format 4.0, which orders some things otherwise, and has ints for some sizes. */
export function version4Sections(contents: Contents, isEarly: boolean): Sections {
  /** The physical groups of each entity, by "dimension entity". */
  const groups = new Map<string, number[]>();

  const partitions = new Set<number>();

  const readList = <Item>(count: number, read: () => Item): Item[] => {
    const items = [];
    while (items.length < count) items.push(read());
    return items;
  };
  const readSize = (what: string): number => (isEarly ? contents.int(what) : contents.size(what));
  const readTags = (what: string, count = contents.count(`${what}s`)): number[] =>
    readList(count, () => contents.int(`a ${what}`));

  const readEntities = (partitioned: boolean): void => {
    readList(4, () => contents.size("a number of entities")).forEach((count, dimension) => {
      for (let i = 0; i < count; i++) {
        const entity = contents.int("an entity's number");
        const [parentDimension] = partitioned ? readList(2, () => contents.int("an entity's parent")) : [dimension];
        const own = partitioned ? readTags("partition", readSize("the number of partitions")) : [];
        if (own.length === 1) partitions.add(own[0]);
        readList(dimension === 0 && !isEarly ? 3 : 6, () => contents.real("an entity's bounds"));
        // A sign gives the orientation. The cut between two partitions inherits groups of a higher dimension.
        const tags = readTags("physical group").map(Math.abs).filter(Boolean);
        if (parentDimension === dimension) groups.set(`${dimension} ${entity}`, tags);
        if (dimension > 0) readTags("bounding item");
      }
    });
  };

  /** Both sections start with the number of blocks, and then the count and, from 4.1, the range of all their items. */
  const readBlockCount = (what: string): number => {
    const blocks = contents.count(`blocks of ${what}`);
    contents.count(what);
    if (!isEarly) readList(2, () => contents.size(`the range of the ${what}`));
    return blocks;
  };
  const readEntity = (what: string): number[] => {
    const pair = readList(2, () => contents.int(`the heading of a block of ${what}`));
    return isEarly ? pair.reverse() : pair;
  };

  return {
    Entities: () => readEntities(false),

    PartitionedEntities() {
      const count = readSize("the number of partitions");
      readList(2 * readSize("the number of ghost entities"), () => contents.int("a ghost entity"));
      readEntities(true);
      if (count > 1 && partitions.size === 1)
        contents.warnings.push(`The mesh file holds only one of ${count} partitions. Save it without -part_split.`);
    },

    Nodes() {
      for (let left = readBlockCount("nodes"); left > 0; left--) {
        const [dimension] = readEntity("nodes");
        const parameters = contents.int("0 or 1 for parametric nodes") ? dimension : 0;
        const count = contents.count("nodes", 4);
        contents.coordinates.reserve(3 * count);
        const labels = isEarly ? [] : readList(count, () => contents.size("a node's number"));
        for (let i = 0; i < count; i++) contents.readNode(labels[i] ?? contents.int("a node's number"), parameters);
      }
    },

    Elements() {
      for (let left = readBlockCount("elements"); left > 0; left--) {
        const tags = groups.get(readEntity("elements").join(" "));
        const type = contents.readElementType();
        const count = contents.size("the number of elements");
        if (type.dimension > 1) checkLimit(contents.limits, "cells", count);
        contents.scanner.checkCount(count, "elements", 2 * (1 + type.nodes));
        contents.reserve(count, type.corners);
        for (let i = 0; i < count; i++) contents.readElement(type, readSize("an element's number"), tags, !isEarly);
      }
    },
  };
}
