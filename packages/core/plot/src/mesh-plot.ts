import type { Mesh, Tag } from "@wgfem/mesh";
import { followCurves, tagLabel } from "@wgfem/mesh/internal";
import { Canvas } from "./draw/canvas.js";
import { distinctColor, paler } from "./draw/colors.js";
import { Figure, type LegendEntry } from "./draw/figure.js";
import { Screen, type ViewDirection } from "./draw/screen.js";
import { INK, stroked } from "./draw/svg.js";
import type { Cut } from "./surface/space.js";
import { classify, surfaceOf } from "./surface/surface.js";

/** The options of `plotMesh`. */
export interface MeshPlotOptions {
  /** Above the picture; by default there is none. */
  readonly title?: string;
  /** In 3D; by default there is none. */
  readonly cut?: Cut | false;
  /** In 3D. */
  readonly view?: ViewDirection;
  /** `false` draws curved edges as their chords. */
  readonly curves?: boolean;
}

/** With more cells in sight, the edges would be a gray blur. */
const MOST_CELLS = 40_000;

/** The colors of tags repeat after so many. */
const COLORS = 10;

const UNTAGGED = "#f2f2f2";

/**
 * An SVG of a mesh, colored by its tags. Where tags overlap, the smallest shows.
 *
 * @throws PlotError if a cut leaves nothing, or is asked of a 2D mesh.
 */
export function plotMesh(mesh: Mesh, options: MeshPlotOptions = {}): string {
  const { title, cut, view, curves = true } = options;
  const drawn = curves ? followCurves(mesh) : mesh;
  const surface = surfaceOf({ mesh: drawn, degree: 1, fields: [], sample: () => [] }, cut || undefined);
  const { triangleCells, triangleFaces, edges, edgeFaces, cellCount } = surface;
  const canvas = new Canvas(new Screen(surface, undefined, view));
  const figure = new Figure(canvas.screen);
  const isFlat = mesh.dimension === 2;
  // The surface has faces of its own where it follows curves or splits warped ones.
  const regions = classify(mesh.regions, mesh.cellCount);
  const boundaries = classify(surface.mesh.boundaries, surface.mesh.faceCount);

  const regionColor = (index: number): string => paler(distinctColor(index), 0.8);
  const boundaryColor = (index: number): string => paler(distinctColor(index), isFlat ? 0 : 0.35);
  const colors = [regionColor, boundaryColor].flatMap((colorOf) =>
    Array.from({ length: COLORS }, (_, i) => colorOf(i)),
  );
  const classes = new Uint8Array(triangleCells.length).map((_, triangle) => {
    const boundary = isFlat || triangleFaces[triangle] < 0 ? -1 : boundaries[triangleFaces[triangle]];
    const region = regions[triangleCells[triangle]];
    return boundary >= 0 ? COLORS + (boundary % COLORS) : region >= 0 ? region % COLORS : 2 * COLORS;
  });
  figure.add(canvas.fill({ colors: [...colors, UNTAGGED], classes }));
  if (cellCount <= MOST_CELLS)
    figure.add(
      stroked("edges", canvas.edges(edges), "#444444", Math.max(0.15, Math.min(0.7, 20 / Math.sqrt(cellCount)))),
    );
  figure.add(stroked("outline", canvas.outlines(surface.outlines), INK, 1));
  if (isFlat) {
    const tagged = mesh.boundaries.map((): number[] => []);
    edgeFaces.forEach((face, i) => tagged[boundaries[face]]?.push(edges[2 * i], edges[2 * i + 1]));
    tagged.forEach((pairs, index) => figure.add(stroked("boundary", canvas.outlines(pairs), boundaryColor(index), 3)));
  }
  figure.addAxes();

  const entries = (
    heading: string,
    tags: readonly Tag[],
    shown: Int32Array,
    colorOf: (index: number) => string,
    isLine: boolean,
  ): LegendEntry[] => {
    const isShown = new Uint8Array(tags.length);
    for (const index of shown) if (index >= 0) isShown[index] = 1;
    const own = tags.flatMap((tag, index) =>
      isShown[index] ? [{ label: tagLabel(tag), color: colorOf(index), isLine }] : [],
    );
    return own.length > 0 ? [{ label: heading }, ...own] : [];
  };
  figure.addLegend([
    ...entries("Boundaries", mesh.boundaries, boundaries, boundaryColor, isFlat),
    ...entries("Regions", mesh.regions, regions, regionColor, false),
  ]);
  const cells = `${mesh.cellCount.toLocaleString("en-US")} cells`;
  return figure.toSvg(
    `A mesh of ${cells}`,
    title,
    cellCount > MOST_CELLS ? [`${cells}, too many to draw their edges`] : [],
  );
}
