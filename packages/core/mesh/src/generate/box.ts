import { Connector } from "../build/connector.js";
import { Integers } from "../build/growing.js";
import { Mesh } from "../mesh.js";
import type { PointMap } from "../modify/map.js";

const SIDES = ["left", "right", "bottom", "top", "back", "front"];

/** Takes a mesh of the unit square or cube, places it in a box, and tags its sides. */
export class BoxConnector extends Connector {
  /** For each vertex, bit i tells that it lies on side i. */
  private readonly sides = new Integers();

  constructor(
    dimension: 2 | 3,
    private readonly low: readonly number[],
    private readonly high: readonly number[],
    private readonly map?: PointMap,
  ) {
    super(dimension);
  }

  override addVertex(x: number, y: number, z = 0): number {
    this.sides.push(sidesAt(x) | (sidesAt(y) << 2) | (sidesAt(z) << 4));
    const isSolid = this.dimension === 3;
    if (!this.map) return super.addVertex(this.place(x, 0), this.place(y, 1), isSolid ? this.place(z, 2) : 0);
    const point = this.map(this.place(x, 0), this.place(y, 1), isSolid ? this.place(z, 2) : 0);
    return super.addVertex(point[0], point[1], isSolid ? point[2] : 0);
  }

  override build(): Mesh {
    const mesh = super.build();
    const { starts, items } = mesh.faceVertices;
    const boundaries = SIDES.slice(0, 2 * this.dimension).map((name, side) => ({
      tag: side + 1,
      name,
      members: new Integers(),
    }));
    for (let face = 0; face < mesh.faceCount; face++) {
      if (!mesh.isBoundary(face)) continue;
      let sides = 255;
      for (let at = starts[face]; at < starts[face + 1]; at++) sides &= this.sides.items[items[at]];
      for (let side = 0; side < boundaries.length; side++) if (sides & (1 << side)) boundaries[side].members.push(face);
    }
    return new Mesh(mesh, mesh, {
      ...mesh,
      boundaries: boundaries.map((tag) => ({ ...tag, members: tag.members.toArray().slice() })),
    });
  }

  private place(share: number, axis: number): number {
    return share === 1 ? this.high[axis] : this.low[axis] + share * (this.high[axis] - this.low[axis]);
  }
}

function sidesAt(share: number): number {
  return share === 0 ? 1 : share === 1 ? 2 : 0;
}
