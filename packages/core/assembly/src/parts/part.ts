import { SparseMatrix } from "@wgfem/sparse";
import { Arena } from "@wgfem/sparse/internal";
import { alone, type Thread } from "@wgfem/threads/internal";
import type { Discretization } from "../discretization.js";
import type { Numbering } from "../system/numbering.js";

/** The system of some of the cells, in a numbering of its own. The global system is the sum of those of all parts. */
export interface Part {
  readonly index: number;
  readonly cells: Int32Array;
  readonly matrix: SparseMatrix;
  readonly rightSide: Float64Array;
  readonly magnitudes: Float64Array;
  /** The global block of each of its own, and the global equation of each row. */
  readonly blocks: Int32Array;
  readonly equations: Int32Array;
  /** The faces that it shares with other parts, ascending. Their blocks are its last. */
  readonly sharedFaces: Int32Array;
}

/** Makes parts with no entries yet, one at a time. */
export class PartMaker {
  /** For each global block, 1 + its number in the last part. */
  readonly localBlocks: Int32Array;

  private last: Part | undefined;

  constructor(
    private readonly thread: Thread,
    private readonly discretization: Discretization,
    private readonly numbering: Numbering,
    private readonly partOfCell: Int32Array,
  ) {
    this.localBlocks = new Int32Array(numbering.entities.length);
  }

  create(index: number, cells: Int32Array): Part {
    const { numbering, localBlocks, partOfCell } = this;
    const { faceCells, faceCount } = this.discretization.mesh;
    const { entities, blockStarts } = numbering;
    for (const block of this.last?.blocks ?? []) localBlocks[block] = 0;

    const inner: number[] = [];
    const shared: number[] = [];
    const collector = {
      add(block: number): void {
        if (localBlocks[block] > 0) return;
        localBlocks[block] = 1;
        const face = entities[block];
        const second = face < faceCount ? faceCells[2 * face + 1] : -1;
        if (second >= 0 && partOfCell[second] !== partOfCell[faceCells[2 * face]]) shared.push(face);
        else inner.push(block);
      },
    };
    for (let i = 0; i < cells.length; i++) numbering.listCell(cells[i], collector);
    const sharedFaces = Int32Array.from(shared).sort();
    const blocks = new Int32Array(inner.length + shared.length);
    blocks.set(inner);
    blocks.set(
      sharedFaces.map((face) => numbering.blocks[face]),
      inner.length,
    );

    const starts = new Int32Array(blocks.length + 1);
    for (let i = 0; i < blocks.length; i++) {
      localBlocks[blocks[i]] = i + 1;
      starts[i + 1] = starts[i] + blockStarts[blocks[i] + 1] - blockStarts[blocks[i]];
    }
    const equations = new Int32Array(starts[blocks.length]);
    for (let i = 0; i < blocks.length; i++)
      for (let row = starts[i]; row < starts[i + 1]; row++) equations[row] = blockStarts[blocks[i]] + row - starts[i];

    const translator = {
      target: collector as { add(block: number, value: number): void },
      add: (block: number): void => translator.target.add(localBlocks[block] - 1, 0),
    };
    const isOwn = (cell: number): boolean => partOfCell[cell] === index;
    const matrix = alone(
      SparseMatrix.fromPattern(this.thread, new Arena(), starts, (row, pattern) => {
        translator.target = pattern;
        numbering.listNeighbors(blocks[row], translator, isOwn);
      }),
    );
    const [rightSide, magnitudes] = [0, 1].map(() => new Float64Array(matrix.size));
    return (this.last = { index, cells, matrix, rightSide, magnitudes, blocks, equations, sharedFaces });
  }
}
