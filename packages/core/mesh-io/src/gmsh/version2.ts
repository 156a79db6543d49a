import type { Contents, ElementBlock, Sections } from "./contents.js";
import type { ElementType } from "./element-types.js";

export function version2Sections(contents: Contents): Sections {
  const { scanner } = contents;
  const blocks = new Map<string, ElementBlock>();
  let block: ElementBlock | undefined;

  // Counts are text in a binary file too.
  const readCount = (what: string): number => {
    const count = scanner.integer(`the number of ${what}`);
    scanner.line();
    return count;
  };

  /** The first tag is the physical group, or 0 for none, and the second the entity. */
  const readElement = (label: number, type: ElementType, tagCount: number): void => {
    const group = tagCount > 0 ? Math.abs(contents.int("an element's tag")) : 0;
    const entity = tagCount > 1 ? contents.int("an element's tag") : 0;
    for (let i = 2; i < tagCount; i++) contents.int("an element's tag");
    if (block?.type !== type || block.entity !== entity || (block.groups[0] ?? 0) !== group) {
      const key = [type.dimension, type.corners, type.nodes, type.edgeNodes, entity, group].join();
      block = blocks.get(key) ?? contents.addBlock(type, entity, group ? [group] : []);
      blocks.set(key, block);
    }
    contents.readElement(block, label);
  };

  return {
    Nodes() {
      for (let left = readCount("nodes"); left > 0; left--) contents.readNode(contents.size("a node's number"));
    },

    ParametricNodes() {
      for (let left = readCount("nodes"); left > 0; left--) {
        contents.readNode(contents.size("a node's number"));
        const dimension = contents.size("a node's dimension");
        contents.int("a node's entity");
        for (let i = 0; i < dimension % 3; i++) contents.real("a node's parameter");
      }
    },

    Elements() {
      for (let left = readCount("elements"); left > 0;) {
        if (!scanner.binary) {
          readElement(
            contents.size("an element's number"),
            contents.readElementType(),
            contents.size("the number of tags"),
          );
          left--;
          continue;
        }
        const type = contents.readElementType();
        const count = contents.size("the length of a run of elements");
        const tagCount = contents.size("the number of tags");
        for (let i = 0; i < count; i++) readElement(contents.size("an element's number"), type, tagCount);
        left -= count;
      }
    },
  };
}
