// Upper trapezoids, full or packed. A packed one holds each row from its diagonal on, with no gaps.
import { clear, copy } from "./vector";

/** Also clears the three entries left of the diagonal, which tiles on the diagonal read. */
export function clearUpper(matrix: usize, stride: usize, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++, matrix += stride) {
    const first = max(0, i - 3);
    clear(matrix + first * 8, columns - first);
  }
}

export function packUpper(packed: usize, matrix: usize, stride: usize, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++, matrix += stride + 8) {
    copy(packed, matrix, columns - i);
    packed += (columns - i) * 8;
  }
}

/** M[p(i), p(j)] += S[i, j] for a packed triangle S and ascending 32-bit positions p. */
export function scatterUpper(matrix: usize, stride: usize, packed: usize, positions: usize, order: i32): void {
  const end = positions + order * 4;
  for (; positions < end; positions += 4) {
    const row = matrix + load<i32>(positions) * stride;
    for (let position = positions; position < end; position += 4, packed += 8) {
      const target = row + (load<i32>(position) << 3);
      store<f64>(target, load<f64>(target) + load<f64>(packed));
    }
  }
}

/** The same for a whole square S, stored row after row. */
export function scatterSquare(matrix: usize, stride: usize, square: usize, positions: usize, order: i32): void {
  const end = positions + order * 4;
  for (let rowPosition = positions; rowPosition < end; rowPosition += 4) {
    const row = matrix + load<i32>(rowPosition) * stride;
    for (let position = positions; position < end; position += 4, square += 8) {
      const target = row + (load<i32>(position) << 3);
      store<f64>(target, load<f64>(target) + load<f64>(square));
    }
  }
}
