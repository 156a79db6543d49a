type Numbers = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

interface Kind<Array> {
  readonly BYTES_PER_ELEMENT: number;
  readonly prototype: Array;
}

/** A browser has it only in a page that is cross-origin isolated. */
export const hasSharedMemory = typeof SharedArrayBuffer === "function";

/** Zeros that every thread can read and write once it is sent the array. Without shared memory, an ordinary array. */
export function allocate<Array extends Numbers>(kind: Kind<Array>, length: number): Array {
  const buffer = new (hasSharedMemory ? SharedArrayBuffer : ArrayBuffer)(kind.BYTES_PER_ELEMENT * length);
  return new (kind as unknown as new (buffer: ArrayBufferLike) => Array)(buffer);
}

/** The array if it is in shared memory, and otherwise a copy that is. */
export function share<Array extends Numbers>(array: Array): Array {
  if (!hasSharedMemory || array.buffer instanceof SharedArrayBuffer) return array;
  const copy = allocate(array.constructor as unknown as Kind<Array>, array.length);
  copy.set(array);
  return copy;
}
