import { interpolateInferno, interpolatePlasma, interpolateViridis } from "d3-scale-chromatic";
import { PlotError } from "../error.js";

/** The colors of a field. Each scheme is perceptually uniform, and rises in lightness, so that it also prints in gray. */
export type ColorScheme = "viridis" | "inferno" | "plasma";

const SCHEMES: Record<ColorScheme, (share: number) => string> = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  plasma: interpolatePlasma,
};

/** As #rrggbb, for a share from 0 to 1. */
export function colorAt(share: number, scheme: ColorScheme = "viridis"): string {
  if (!Object.hasOwn(SCHEMES, scheme)) throw new PlotError(`the colors are one of ${Object.keys(SCHEMES).join(", ")}`);
  return SCHEMES[scheme](share);
}

/** For tags and series. The first six are Okabe and Ito's, which color-blind readers can tell apart. */
const DISTINCT = "#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #882255 #999933 #332288 #8c564b".split(" ");

export const distinctColor = (index: number): string => DISTINCT[index % DISTINCT.length];

export const channelsOf = (color: string): number[] => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));

/** Mixed with this share of white. */
export function paler(color: string, share: number): string {
  const channels = channelsOf(color).map((channel) => Math.round(channel + share * (255 - channel)));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}
