import { MeshFileError, type FilePlace } from "./error.js";

const [NEWLINE, SPACE, PLUS, MINUS, POINT, ZERO, NINE] = Array.from("\n +-.09", (character) => character.charCodeAt(0));

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Reads words and numbers, as text or binary, straight from a file's bytes. `what` names the item for a message. */
export class Scanner {
  position = 0;
  /** Whether the file holds binary data, so that places are bytes rather than lines. */
  binary = false;
  littleEndian = true;

  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) this.position = 3;
  }

  /** Skips white space, and tells whether anything is left. */
  hasMore(): boolean {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    this.position = at;
    return at < bytes.length;
  }

  expect(word: string): void {
    if (!this.hasMore() || this.decode(this.position, this.wordEnd()) !== word) throw this.unexpected(word);
    this.position += word.length;
  }

  /** The rest of the line, trimmed. The position moves to the start of the next. */
  line(): string {
    const found = this.bytes.indexOf(NEWLINE, this.position);
    const end = found < 0 ? this.bytes.length : found;
    const text = this.decode(this.position, end).trim();
    this.position = Math.min(end + 1, this.bytes.length);
    return text;
  }

  /** Moves to the next occurrence of an ASCII text, or to the end. */
  seek(text: string): void {
    const { bytes } = this;
    const pattern = new TextEncoder().encode(text);
    let at = this.position - 1;
    do at = bytes.indexOf(pattern[0], at + 1);
    while (at >= 0 && !pattern.every((byte, i) => bytes[at + i] === byte));
    this.position = at < 0 ? bytes.length : at;
  }

  integer(what: string): number {
    const value = this.number(what);
    if (!Number.isSafeInteger(value)) throw this.error(`expected ${what}, a whole number, but found ${value}`);
    return value;
  }

  number(what: string): number {
    const { bytes } = this;
    if (!this.hasMore()) throw this.unexpected(what);
    let at = this.position;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
    const first = at;
    let digits = 0;
    let point = -1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= NINE) digits = 10 * digits + (byte - ZERO);
      else if (byte === POINT && point < 0) point = at;
      else break;
    }
    // The quotient of two exact doubles is rounded correctly. Anything else is left to the engine.
    const decimals = point < 0 ? 0 : at - point - 1;
    if (bytes[at] <= SPACE && at - first > (point < 0 ? 0 : 1) && digits < 2 ** 53 && decimals < POWERS_OF_TEN.length) {
      this.position = at;
      return (sign * digits) / POWERS_OF_TEN[decimals];
    }
    const end = this.wordEnd();
    const value = Number(this.decode(this.position, end));
    if (!Number.isFinite(value)) throw this.unexpected(what);
    this.position = end;
    return value;
  }

  int32(what: string): number {
    return this.view.getInt32(this.advance(4, what), this.littleEndian);
  }

  uint64(what: string): number {
    const at = this.advance(8, what);
    const low = this.view.getUint32(this.littleEndian ? at : at + 4, this.littleEndian);
    return low + 2 ** 32 * this.view.getUint32(this.littleEndian ? at + 4 : at, this.littleEndian);
  }

  float64(what: string): number {
    return this.view.getFloat64(this.advance(8, what), this.littleEndian);
  }

  place(position = this.position): FilePlace {
    if (this.binary) return { byte: position };
    let line = 1;
    for (let at = 0; at < Math.min(position, this.bytes.length - 1); at++) if (this.bytes[at] === NEWLINE) line++;
    return { line };
  }

  error(reason: string, position = this.position): MeshFileError {
    return new MeshFileError(reason, this.place(position));
  }

  unexpected(what: string): MeshFileError {
    const end = this.wordEnd();
    if (end >= this.bytes.length) return this.cutOff(what);
    return this.error(
      `expected ${what}, but found ${JSON.stringify(this.decode(this.position, Math.min(end, this.position + 40)))}`,
    );
  }

  private cutOff(what: string): MeshFileError {
    return this.error(`the file is cut off: it ends where ${what} should follow`);
  }

  private advance(length: number, what: string): number {
    if (this.position + length > this.bytes.length) throw this.cutOff(what);
    return (this.position += length) - length;
  }

  private wordEnd(): number {
    let at = this.position;
    while (this.bytes[at] > SPACE) at++;
    return at;
  }

  private decode(start: number, end: number): string {
    let text = "";
    for (let at = start; at < Math.min(end, start + 4096); at++) text += String.fromCharCode(this.bytes[at]);
    if (!/[\x80-\xff]/.test(text)) return text;
    // What is not UTF-8 stays Latin-1, as older tools write it.
    const unicode = new TextDecoder().decode(this.bytes.subarray(start, start + text.length));
    return unicode.includes("\ufffd") ? text : unicode;
  }
}
