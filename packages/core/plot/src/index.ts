export type { ColorScheme } from "./draw/colors.js";
export type { ViewDirection } from "./draw/screen.js";
export { plotConvergence, type ConvergencePlotOptions, type ConvergenceSeries } from "./convergence.js";
export { PlotError } from "./error.js";
export type { FieldPlotOptions } from "./field-options.js";
export { plotField } from "./field-plot.js";
export { plotMesh, type MeshPlotOptions } from "./mesh-plot.js";
export type { Cut } from "./surface/space.js";
