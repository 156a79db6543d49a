// LZMA2 in an xz container, as VTK and meshio write it: one block, with no other filter.

const XZ_HEADING = 12;

/** Where each kind of probability starts in one array. Lengths have two choices and trees of 3, 3 and 8 bits. */
const IS_MATCH = 0;
const IS_LONG_REPEAT = IS_MATCH + 12 * 16;
const IS_REPEAT = IS_LONG_REPEAT + 12 * 16;
const SLOTS = IS_REPEAT + 4 * 12;
const MIDDLE_BITS = SLOTS + 4 * 64;
const LOW_BITS = MIDDLE_BITS + 128;
const LENGTHS = LOW_BITS + 16;
const LENGTH_SIZE = 2 + 2 * 16 * 8 + 256;
const LITERALS = LENGTHS + 2 * LENGTH_SIZE;

/** Fills the target, and returns whether the data were sound and of the right size. */
export function unpackLzma(block: Uint8Array, target: Uint8Array): boolean {
  if (block[0] !== 0xfd || block[1] !== 0x37) return false;
  const decoder = new Decoder(block, target);
  let at = XZ_HEADING + 4 * (block[XZ_HEADING] + 1);
  const readSize = (): number => 256 * block[at++] + block[at++] + 1;
  for (let control = block[at++]; control > 0; control = block[at++]) {
    const isPacked = control >= 0x80;
    const size = readSize() + (isPacked ? (control & 31) << 16 : 0);
    const packedSize = isPacked ? readSize() : size;
    if (control >= 0xc0 && !decoder.setProperties(block[at++])) return false;
    if (!(at + packedSize <= block.length && decoder.size + size <= target.length)) return false;
    if (control >= 0xa0) decoder.reset();
    if (!isPacked) target.set(block.subarray(at, at + size), (decoder.size += size) - size);
    else if (!decoder.unpack(at, packedSize, size)) return false;
    at += packedSize;
  }
  return decoder.size === target.length;
}

class Decoder {
  /** The bytes that are written. */
  size = 0;

  private at = 0;
  private range = 0;
  private code = 0;
  private state = 0;
  private contextBits = 0;
  private literalMask = 0;
  private positionMask = 0;
  /** The last four distances, less 1. */
  private readonly repeats = new Uint32Array(4);
  private readonly probabilities = new Uint16Array(LITERALS + (0x300 << 4));

  constructor(
    private readonly block: Uint8Array,
    private readonly target: Uint8Array,
  ) {}

  setProperties(byte: number): boolean {
    const literalBits = Math.floor(byte / 9) % 5;
    this.contextBits = byte % 9;
    this.literalMask = (1 << literalBits) - 1;
    this.positionMask = (1 << Math.floor(byte / 45)) - 1;
    return byte < 225 && this.contextBits + literalBits <= 4;
  }

  reset(): void {
    this.state = 0;
    this.repeats.fill(0);
    this.probabilities.fill(1024);
  }

  /** One chunk. A sound one uses up its bytes exactly, and leaves the code 0. */
  unpack(start: number, packedSize: number, size: number): boolean {
    const { target, repeats } = this;
    this.code = this.block.subarray(start + 1, start + 5).reduce((code, byte) => 256 * code + byte, 0);
    this.range = 0xffffffff;
    this.at = start + 5;
    for (const end = this.size + size; this.size < end;) {
      const position = this.size & this.positionMask;
      if (!this.bit(IS_MATCH + 16 * this.state + position)) {
        this.readLiteral();
        continue;
      }
      const last = this.size + this.readMatch(position);
      if (repeats[0] >= this.size || last > end) return false;
      for (; this.size < last; this.size++) target[this.size] = target[this.size - repeats[0] - 1];
    }
    return this.code === 0 && this.at === start + packedSize;
  }

  /** After a match, the byte that would have continued it predicts the bits, until one differs. */
  private readLiteral(): void {
    const { target, size, state, contextBits } = this;
    const previous = size > 0 ? target[size - 1] : 0;
    const base = LITERALS + 0x300 * (((size & this.literalMask) << contextBits) + (previous >> (8 - contextBits)));
    let symbol = 1;
    for (let shift = 7, agrees = state >= 7; shift >= 0; shift--) {
      const predicted: number = agrees ? (target[size - this.repeats[0] - 1] >> shift) & 1 : -1;
      const bit = this.bit(base + 256 * (1 + predicted) + symbol);
      symbol = 2 * symbol + bit;
      agrees = bit === predicted;
    }
    target[this.size++] = symbol;
    this.state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
  }

  /** Puts its distance first among the repeats, and returns its length. */
  private readMatch(position: number): number {
    const { repeats, state } = this;
    if (!this.bit(IS_REPEAT + state)) {
      const length = this.readLength(LENGTHS, position);
      repeats.copyWithin(1, 0)[0] = this.readDistance(length);
      this.state = state < 7 ? 7 : 10;
      return length;
    }
    let index = 0;
    while (index < 3 && this.bit(IS_REPEAT + 12 * (index + 1) + state)) index++;
    if (index === 0 && !this.bit(IS_LONG_REPEAT + 16 * state + position)) {
      this.state = state < 7 ? 9 : 11;
      return 1;
    }
    const distance = repeats[index];
    repeats.copyWithin(1, 0, index)[0] = distance;
    this.state = state < 7 ? 8 : 11;
    return this.readLength(LENGTHS + LENGTH_SIZE, position);
  }

  private readLength(base: number, position: number): number {
    if (!this.bit(base)) return 2 + this.tree(base + 2 + 8 * position, 3);
    return this.bit(base + 1) ? 18 + this.tree(base + 258, 8) : 10 + this.tree(base + 130 + 8 * position, 3);
  }

  /** A slot gives the two highest bits and the number of the others. */
  private readDistance(length: number): number {
    const slot = this.tree(SLOTS + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const least = (2 + (slot & 1)) * 2 ** bits;
    if (slot < 14) return least + this.reversedTree(MIDDLE_BITS + least - slot, bits);
    let middle = 0;
    for (let i = 4; i < bits; i++) middle = 2 * middle + this.split(this.range >>> 1, true);
    return least + 16 * middle + this.reversedTree(LOW_BITS, 4);
  }

  private tree(base: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = 2 * node + this.bit(base + node);
    return node - (1 << bits);
  }

  private reversedTree(base: number, bits: number): number {
    const forward = this.tree(base, bits);
    let value = 0;
    for (let i = 0; i < bits; i++) value = 2 * value + ((forward >> i) & 1);
    return value;
  }

  private bit(index: number): number {
    const probability = this.probabilities[index];
    const bit = this.split((this.range >>> 11) * probability, false);
    this.probabilities[index] += bit ? -(probability >> 5) : (2048 - probability) >> 5;
    return bit;
  }

  /** Tells on which side of a bound the code lies, and narrows the range to that side. */
  private split(bound: number, isHalf: boolean): number {
    const bit = Number(this.code >= bound);
    this.range = bit && !isHalf ? this.range - bound : bound;
    this.code -= bit * bound;
    if (this.range < 1 << 24) {
      this.range *= 256;
      this.code = 256 * this.code + this.block[this.at++];
    }
    return bit;
  }
}
