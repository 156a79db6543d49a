const FIRST_ORDER = 16;
const LAST_ORDER = 128;

/**
 * How an edge departs from its chord: its points are F(t) = a + t (b − a) + bulge(t) for t in [0, 1]. The bulge is a
 * Chebyshev series, which holds a polynomial edge exactly and any other smooth one to rounding.
 */
export class Curve {
  /** @param series x and y for each Chebyshev polynomial in 2t − 1. */
  private constructor(private readonly series: Float64Array) {}

  /** @internal */
  static restore({ series }: Curve): Curve {
    return new Curve(series);
  }

  /** The curve with the points F(t). */
  static through(pointAt: (t: number) => ArrayLike<number>): Curve {
    for (let order = FIRST_ORDER; ; order *= 2) {
      const nodes = Array.from({ length: order + 1 }, (_, j) => (1 + Math.cos((Math.PI * j) / order)) / 2);
      const points = nodes.map((t) => Array.from(pointAt(t)).slice(0, 2));
      const series = interpolate(points);
      const rounding = 2 * Number.EPSILON * Math.max(...points.flat().map(Math.abs));
      const degree = Math.max(1, series.findLastIndex((value) => Math.abs(value) > rounding) >> 1);
      if (degree < order - 2 || order === LAST_ORDER) return new Curve(withoutChord(series.slice(0, 2 * degree + 2)));
    }
  }

  /** The polynomial curve through points at equal steps of t. */
  static throughPoints(points: readonly (readonly number[])[]): Curve {
    const last = points.length - 1;
    const { series } = Curve.through((t) => {
      const weights = points.map((_, i) =>
        points.reduce((product, _other, j) => (j === i ? product : (product * (last * t - j)) / (i - j)), 1),
      );
      return [0, 1].map((axis) =>
        points.reduce((sum, point, i) => sum + weights[i] * (point[axis] - points[0][axis]), 0),
      );
    });
    return new Curve(withoutChord(series.slice(0, 2 * points.length)));
  }

  get degree(): number {
    return this.series.length / 2 - 1;
  }

  /** No point of the edge is further than this from the chord's point at the same t. */
  get reach(): number {
    return this.series.reduce((sum, value) => sum + Math.abs(value), 0);
  }

  /** Writes the bulge, and then its derivative. */
  bulge(t: number, target = new Float64Array(4)): Float64Array {
    const { series } = this;
    const s = 2 * t - 1;
    target.fill(0);
    // Tₙ and dTₙ/dt by the three-term recurrence, which starts from T₋₁ = T₁.
    for (let at = 0, value = 1, slope = 0, lastValue = s, lastSlope = 2; at < series.length; at += 2) {
      for (let axis = 0; axis < 2; axis++) {
        target[axis] += series[at + axis] * value;
        target[axis + 2] += series[at + axis] * slope;
      }
      const nextValue = 2 * s * value - lastValue;
      const nextSlope = 2 * s * slope + 4 * value - lastSlope;
      lastValue = value;
      lastSlope = slope;
      value = nextValue;
      slope = nextSlope;
    }
    return target;
  }

  /** The part from one t to another, which may run backward. */
  part(from: number, to: number): Curve {
    const { series } = Curve.through((t) => this.bulge(from + t * (to - from)));
    return new Curve(withoutChord(series.slice(0, this.series.length)));
  }
}

/** The series through points at the extrema of the last Chebyshev polynomial, by the discrete cosine transform. */
function interpolate(points: number[][]): Float64Array {
  const order = points.length - 1;
  const half = (i: number): number => (i % order === 0 ? 0.5 : 1);
  return new Float64Array(2 * points.length).map((_, at) => {
    const [n, axis] = [at >> 1, at & 1];
    const sum = points.reduce(
      (total, point, j) =>
        total + half(j) * (point[axis] - points[0][axis]) * Math.cos((Math.PI * ((n * j) % (2 * order))) / order),
      0,
    );
    return (2 * half(n) * sum) / order;
  });
}

/** Sets the constant and the linear term so that the series vanishes at both ends. */
function withoutChord(series: Float64Array): Float64Array {
  series.fill(0, 0, 4);
  for (let at = 4; at < series.length; at++) series[at % 4] -= series[at];
  return series;
}
