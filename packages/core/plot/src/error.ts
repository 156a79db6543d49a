/** A picture was asked for that cannot be drawn, such as of a field that the solution does not have. */
export class PlotError extends Error {
  /** Tells the kind of error where `instanceof` cannot, as with two copies of a package. */
  override readonly name = "PlotError";
}
