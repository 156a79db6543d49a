import type { Contents, Sections } from "./contents.js";
import type { ElementType } from "./element-types.js";

export function version2Sections(contents: Contents): Sections {
  const { scanner } = contents;
  // An element is written again for each further group that it is in.
  contents.repeatsForTags = true;

  // Counts are text in a binary file too.
  const readCount = (what: string): number => {
    const count = scanner.count(what);
    scanner.skipLine();
    return count;
  };

  /** The first tag is the physical group, or 0 for none. */
  const readElement = (label: number, type: ElementType, tagCount: number): void => {
    const group = tagCount > 0 ? Math.abs(contents.int("an element's tag")) : 0;
    for (let i = 1; i < tagCount; i++) contents.int("an element's tag");
    contents.readElement(type, label, group ? contents.only(group) : undefined);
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
      const total = readCount("elements");
      contents.reserve(total, 1);
      for (let left = total; left > 0;) {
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
