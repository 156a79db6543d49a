import { ticks, tickStep } from "d3-array";

export interface AxisTicks {
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
  /** What the labels leave out, such as " (×10⁻⁴)", to follow the axis's name. */
  readonly suffix: string;
}

export const withMinus = (text: string): string => text.replace("-", "−");

export function powerOfTen(exponent: number): string {
  return `10${String(exponent).replace(/./g, (digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]))}`;
}

/** To three digits, as 0.0123 or 1.23×10⁻⁷. */
export function shortNumber(value: number): string {
  const [digits, exponent] = value.toExponential(2).split("e").map(Number);
  const isPlain = exponent >= -3 && exponent <= 4;
  return withMinus(isPlain ? String(Number(value.toPrecision(3))) : `${digits}×${powerOfTen(exponent)}`);
}

/** About `count` round values between two, with labels that have the same number of decimals. */
export function axisTicks(low: number, high: number, count: number): AxisTicks {
  const exponentOf = (value: number): number => Number(value.toExponential().split("e")[1]);
  const leading = exponentOf(Math.max(-low, high));
  const last = exponentOf(tickStep(low, high, count));
  // Map coordinates are large, but a power of ten would not shorten them.
  const power = leading < -2 || (leading > 4 && last > 2) ? leading : 0;
  const decimals = Math.min(20, Math.max(0, power - last));
  return {
    ticks: ticks(low, high, count).map((value) => ({
      value,
      label: withMinus((value / 10 ** power).toFixed(decimals)),
    })),
    suffix: power === 0 ? "" : ` (×${powerOfTen(power)})`,
  };
}
