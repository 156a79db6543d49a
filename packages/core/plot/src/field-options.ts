import type { ColorScheme } from "./draw/colors.js";
import type { ViewDirection } from "./draw/screen.js";
import type { Cut } from "./surface/space.js";

/** The options of `plotField`. */
export interface FieldPlotOptions {
  /** A field, by default the first, or a component such as `flux_x`. A vector or a matrix is shown by its norm. */
  readonly field?: string;
  /** In 3D. By default the half of greater z is taken away; `false` shows the outside. */
  readonly cut?: Cut | false;
  /**
   * Moves the points by a vector field, by default by the one named `displacement`. Unless a `factor` is given, the
   * largest movement is about a tenth of the mesh's size.
   */
  readonly deform?: { readonly field?: string; readonly factor?: number } | false;
  /** The values at the ends of the color bar; by default the least and the greatest. */
  readonly range?: readonly [low: number, high: number];
  /** By default `viridis`. */
  readonly colors?: ColorScheme;
  /** Above the picture; by default there is none. */
  readonly title?: string;
  /** Lines at round values. By default for a scalar or a component. */
  readonly contours?: boolean;
  /** The edges of the cells. By default where they are few. */
  readonly edges?: boolean;
  /** Arrows of the colored field, or of the vector field that is named. By default for a vector in 3D. */
  readonly arrows?: boolean | string;
  /** As `arrows`, but only in 2D, where they are the default for a vector. */
  readonly streamlines?: boolean | string;
  /** In 3D. */
  readonly view?: ViewDirection;
}

/** Those that say what is shown, rather than how it is drawn. */
export type SceneOptions = Pick<FieldPlotOptions, "field" | "cut" | "deform" | "range" | "colors">;
