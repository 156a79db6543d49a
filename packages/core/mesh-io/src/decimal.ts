/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const SPLITTER = 2 ** 27 + 1;

/** a · b minus its rounded value, exactly, by Dekker's splitting of each factor in two halves. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * The double nearest to (head · 10^tailDigits + tail) / 10^decimals, or NaN if that is too close to call. Files are
 * full of numbers with 16 or 17 digits, which no double holds as a whole, and the engine reads only strings.
 *
 * @param head At least 1e14, and below 1e15.
 * @param tailDigits At most 6.
 */
export function nearestDouble(head: number, tail: number, tailDigits: number, decimals: number): number {
  const divisor = POWERS_OF_TEN[decimals];
  const rounded = head * POWERS_OF_TEN[tailDigits];
  const quotient = rounded / divisor;
  const remainder = rounded - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(head, POWERS_OF_TEN[tailDigits]) + tail)) / divisor;
  const doubt = 1e-27 * quotient;
  const low = quotient + (correction - doubt);
  return low === quotient + (correction + doubt) ? low : NaN;
}
