// Reads a paper's printed numbers. A table is a line with its name and levels, and then one for each series:
//
//     7.3: 2 4 8 16
//       l2 close:0.05 2..8 | 0.4 0.1 0.025 0.0062 | - 2 2 2.01
//
// After the name come what an independent program found, with its largest deviation, and the levels that it checked;
// then the printed values, and the printed orders if there are any. A dash is a blank. Every level halves h.
import type { Paper, Remark } from "./paper.js";

/** `proven` marks a table of ours, for a paper that proves orders and prints nothing. */
export type Status = "digits" | "close" | "order" | "conflict" | "untested" | "proven";

export type Column = readonly (number | null)[];

export interface Series extends Remark {
  readonly table: string;
  readonly name: string;
  /** The printed ones, and then those `beyond`. */
  readonly levels: readonly number[];
  readonly printed: Column;
  readonly printedOrders: Column;
  readonly status: Status;
  readonly recordedDeviation: number | undefined;
  /** The levels on which it is held to its expected verdict. There are two at least. */
  readonly checked: readonly number[];
}

export function readSeries({ printed, remarks = [] }: Pick<Paper, "printed" | "remarks">): Series[] {
  const unused = new Set(remarks);
  const all = printed
    .trim()
    .split(/\n(?! )/)
    .flatMap((block) => {
      const [heading, ...lines] = block.split("\n");
      const [table, levels] = heading.split(": ");
      return lines.map((line) => {
        const name = line.trim().split(" ")[0];
        const own = remarks.filter(({ tables, series }) => lists(tables, table) && lists(series, name));
        own.forEach((remark) => unused.delete(remark));
        return readLine(line, table, numbers(levels) as number[], Object.assign({}, ...own) as Remark);
      });
    });
  if (unused.size > 0) throw new RangeError(`No series has the remark ${JSON.stringify([...unused][0])}.`);
  return all;
}

/** Whether names that are separated by spaces include this one. No list stands for all. */
export function lists(names: string | undefined, name: string): boolean {
  return names?.split(" ").includes(name) ?? true;
}

function readLine(line: string, table: string, printedLevels: number[], remark: Remark): Series {
  const [head, values, orders] = line.trim().split(" | ");
  const [name, finding, range] = head.split(" ");
  const [status, deviation] = finding.split(":");
  const { beyond = [], through = beyond.at(-1) ?? printedLevels[0] } = remark;
  const levels = [...printedLevels, ...beyond];
  const [first, last] = range?.split("..").map((level) => levels.indexOf(Number(level))) ?? [0, 0];
  const blanks = printedLevels.map(() => null);
  return {
    ...remark,
    table,
    name,
    levels,
    printed: values ? numbers(values) : blanks,
    printedOrders: orders ? numbers(orders) : blanks,
    status: status as Status,
    recordedDeviation: deviation ? Number(deviation) : undefined,
    checked: remark.isInput ? [] : levels.slice(first, 1 + Math.max(first + 1, last, levels.indexOf(through))),
  };
}

function numbers(text: string): (number | null)[] {
  return text.split(" ").map((word) => (word === "-" ? null : Number(word)));
}
