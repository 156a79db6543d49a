/** A picture was asked for that cannot be drawn, such as of a field that the solution does not have. */
export class PlotError extends Error {
  override readonly name = "PlotError";
}
