export type { ColorScheme } from "./draw/colors.js";
export type { ViewDirection } from "./draw/screen.js";
export { plotConvergence, type ConvergenceOptions, type ConvergenceSeries } from "./convergence.js";
export { PlotError } from "./error.js";
export { plotField, type FieldPlotOptions } from "./field-plot.js";
export { plotMesh, type MeshPlotOptions } from "./mesh-plot.js";
export type { Cut } from "./surface/space.js";
