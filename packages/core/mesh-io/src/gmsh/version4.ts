import type { Contents, Sections } from "./contents.js";

export function version4Sections(contents: Contents): Sections {
  /** The physical groups of each entity, by "dimension entity". */
  const groups = new Map<string, number[]>();

  const readList = <Item>(count: number, read: () => Item): Item[] => {
    const items = [];
    while (items.length < count) items.push(read());
    return items;
  };
  const readTags = (what: string): number[] =>
    readList(contents.size(`the number of ${what}s`), () => contents.int(`a ${what}`));

  const readEntities = (partitioned: boolean): void => {
    readList(4, () => contents.size("a number of entities")).forEach((count, dimension) => {
      for (let i = 0; i < count; i++) {
        const entity = contents.int("an entity's number");
        const [parentDimension] = partitioned ? readList(2, () => contents.int("an entity's parent")) : [dimension];
        if (partitioned) readTags("partition");
        readList(dimension === 0 ? 3 : 6, () => contents.real("an entity's bounds"));
        // A sign gives the orientation. The cut between two partitions inherits groups of a higher dimension.
        const tags = readTags("physical group").map(Math.abs);
        if (parentDimension === dimension) groups.set(`${dimension} ${entity}`, tags);
        if (dimension > 0) readTags("bounding item");
      }
    });
  };

  /** Both sections start with the number of blocks, and then the count and the range of all their items. */
  const readBlockCount = (what: string): number => readList(4, () => contents.size(`the counts of the ${what}`))[0];

  return {
    Entities: () => readEntities(false),

    PartitionedEntities() {
      contents.size("the number of partitions");
      readList(2 * contents.size("the number of ghost entities"), () => contents.int("a ghost entity"));
      readEntities(true);
    },

    Nodes() {
      for (let left = readBlockCount("nodes"); left > 0; left--) {
        const [dimension, , parametric] = readList(3, () => contents.int("the heading of a block of nodes"));
        const labels = readList(contents.size("the number of nodes in a block"), () =>
          contents.size("a node's number"),
        );
        for (const label of labels) contents.readNode(label, parametric ? dimension : 0);
      }
    },

    Elements() {
      for (let left = readBlockCount("elements"); left > 0; left--) {
        const [dimension, entity] = readList(2, () => contents.int("the heading of a block of elements"));
        const block = contents.addBlock(contents.readElementType(), entity, groups.get(`${dimension} ${entity}`) ?? []);
        for (let count = contents.size("the number of elements in a block"); count > 0; count--) {
          contents.readElement(block, contents.size("an element's number"));
        }
      }
    },
  };
}
