import { nearestDouble, POWERS_OF_TEN } from "./decimal.js";
import { MeshFileError, type MeshFilePlace } from "./error.js";

const NEWLINE = 10;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const LESS = 60;
const LETTER_E = 101;

/** Reads words and numbers, as text or binary, straight from a file's bytes. `what` names the item for a message. */
export class Scanner {
  position = 0;
  /** Whether the file holds binary data, so that places are bytes rather than lines. */
  binary = false;
  littleEndian = true;

  private readonly view: DataView;
  private readonly hasComments: boolean;
  /** What ends a word, beside white space. */
  private readonly stop: number;

  /** @param syntax With `comments`, # starts one. With `xml`, a tag ends a word. */
  constructor(
    readonly bytes: Uint8Array,
    syntax?: "comments" | "xml",
    private readonly file?: string,
  ) {
    this.hasComments = syntax === "comments";
    this.stop = this.hasComments ? HASH : syntax === "xml" ? LESS : SPACE;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) this.position = 3;
  }

  /** Skips white space and comments, and tells whether anything is left. */
  hasMore(): boolean {
    const { bytes } = this;
    let at = this.position;
    for (; at < bytes.length; at++) {
      if (bytes[at] <= SPACE) continue;
      if (!this.hasComments || bytes[at] !== HASH) break;
      while (at + 1 < bytes.length && bytes[at + 1] !== NEWLINE) at++;
    }
    this.position = at;
    return at < bytes.length;
  }

  /** The same within the line. */
  lineHasMore(): boolean {
    const { bytes } = this;
    while (bytes[this.position] <= SPACE && bytes[this.position] !== NEWLINE) this.position++;
    return bytes[this.position] > SPACE && !(this.hasComments && bytes[this.position] === HASH);
  }

  /** Whether the next word starts as a number does. */
  atNumber(): boolean {
    return this.hasMore() && this.bytes[this.position] <= NINE && this.bytes[this.position] >= PLUS;
  }

  atTag(): boolean {
    return this.bytes[this.position] === LESS;
  }

  word(what: string): string {
    if (!this.hasMore()) throw this.unexpected(what);
    return this.decode(this.position, (this.position = this.wordEnd()));
  }

  /** Takes the next word if it is this one, which is in lower case, in any case. */
  accept(word: string): boolean {
    const start = this.position;
    if (this.hasMore() && this.word(word).toLowerCase() === word) return true;
    this.position = start;
    return false;
  }

  expect(word: string): void {
    if (!this.hasMore() || this.decode(this.position, this.wordEnd()) !== word) throw this.unexpected(word);
    this.position += word.length;
  }

  /** The rest of the line, trimmed. The position moves to the start of the next. */
  line(): string {
    const start = this.position;
    this.skipLine();
    return this.decode(start, this.position).trim();
  }

  skipLine(): void {
    const { bytes } = this;
    while (this.position < bytes.length && bytes[this.position++] !== NEWLINE);
  }

  /** Moves to the next occurrence of an ASCII text, or `past` it; or else to the end. */
  seek(text: string, past = false): void {
    const { bytes } = this;
    const pattern = new TextEncoder().encode(text);
    let at = this.position - 1;
    do at = bytes.indexOf(pattern[0], at + 1);
    while (at >= 0 && !pattern.every((byte, i) => bytes[at + i] === byte));
    this.position = at < 0 ? bytes.length : at + (past ? pattern.length : 0);
  }

  integer(what: string): number {
    // Most of a file is a few digits after one space.
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    const first = at;
    let digits = 0;
    for (; at < bytes.length && bytes[at] >= ZERO && bytes[at] <= NINE; at++)
      digits = (10 * digits + bytes[at] - ZERO) | 0;
    if (at > first && at - first < 10 && at < bytes.length && bytes[at] <= SPACE) {
      this.position = at;
      return digits;
    }
    const value = this.number(what);
    if (!Number.isSafeInteger(value)) throw this.error(`expected ${what}, a whole number, but found ${value}`);
    return value;
  }

  /** Reads as text how many items follow, each of at least so many bytes. */
  count(items: string, bytesEach = 2): number {
    return this.checkCount(this.integer(`the number of ${items}`), items, bytesEach);
  }

  checkCount(count: number, items: string, bytesEach: number): number {
    const left = this.bytes.length - this.position;
    if (!Number.isInteger(count) || count < 0) throw this.error(`expected the number of ${items}, but found ${count}`);
    if (count * bytesEach <= left) return count;
    throw this.error(
      `the file is cut off, or a count is wrong: expected ${count} ${items}, but only ${left} bytes are left`,
    );
  }

  /** A value of a data array, which may be nan or inf. */
  datum(what: string): number {
    const start = this.hasMore() ? this.position : -1;
    const letter = this.bytes[this.bytes[start] === MINUS ? start + 1 : start];
    if (!(letter > NINE)) return this.number(what);
    if (/^-?(nan|inf)/i.test(this.word(what))) return NaN;
    this.position = start;
    throw this.unexpected(what);
  }

  number(what: string): number {
    const { bytes } = this;
    if (!this.hasMore()) throw this.unexpected(what);
    let at = this.position;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
    const first = at;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === POINT && point < 0) point = at;
      else if (byte < ZERO || byte > NINE) break;
      else if (head < 1e14) head = 10 * head + (byte - ZERO);
      else {
        tail = 10 * tail + (byte - ZERO);
        tailDigits++;
      }
    }
    let decimals = point < 0 ? 0 : at - point - 1;
    const hasDigits = at - first > (point < 0 ? 0 : 1);
    if (at + 1 < bytes.length && (bytes[at] | 32) === LETTER_E) {
      const exponentSign = bytes[at + 1] === MINUS ? -1 : 1;
      const start = bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? at + 2 : at + 1;
      let exponent = 0;
      for (let end = start; end < bytes.length && bytes[end] >= ZERO && bytes[end] <= NINE; at = ++end)
        exponent = 10 * exponent + (bytes[end] - ZERO);
      decimals -= exponentSign * exponent;
    }
    // The quotient of two exact doubles is rounded correctly. What is unusual is left to the engine.
    if (
      hasDigits &&
      at < bytes.length &&
      bytes[at] <= SPACE &&
      tailDigits <= 6 &&
      decimals >= 0 &&
      decimals < POWERS_OF_TEN.length
    ) {
      const size = tailDigits === 0 ? head / POWERS_OF_TEN[decimals] : nearestDouble(head, tail, tailDigits, decimals);
      if (size >= 0) {
        this.position = at;
        return sign * size;
      }
    }
    const end = this.wordEnd();
    const text = this.decode(this.position, end);
    // Fortran writes 1.5D+00.
    const value = Number(bytes[at] > NINE && bytes[at] % 32 === 4 ? text.replace(/d/i, "e") : text);
    if (!Number.isFinite(value) || text === "") throw this.unexpected(what);
    this.position = end;
    return value;
  }

  int32(what: string): number {
    return this.view.getInt32(this.advance(4, what), this.littleEndian);
  }

  int64(what: string): number {
    const at = this.advance(8, what);
    const low = this.view.getUint32(this.littleEndian ? at : at + 4, this.littleEndian);
    return low + 2 ** 32 * this.view.getInt32(this.littleEndian ? at + 4 : at, this.littleEndian);
  }

  float32(what: string): number {
    return this.view.getFloat32(this.advance(4, what), this.littleEndian);
  }

  float64(what: string): number {
    return this.view.getFloat64(this.advance(8, what), this.littleEndian);
  }

  place(position = this.position): MeshFilePlace {
    if (this.binary) return { file: this.file, byte: position };
    let line = 1;
    for (let at = 0; at < Math.min(position, this.bytes.length - 1); at++) if (this.bytes[at] === NEWLINE) line++;
    return { file: this.file, line };
  }

  error(reason: string, position = this.position): MeshFileError {
    return new MeshFileError(reason, this.place(position));
  }

  unexpected(what: string): MeshFileError {
    const end = this.wordEnd(this.position + Number(this.atTag()));
    if (end >= this.bytes.length) return this.cutOff(what);
    return this.error(
      `expected ${what}, but found ${JSON.stringify(this.decode(this.position, Math.min(end, this.position + 40)))}`,
    );
  }

  cutOff(what: string): MeshFileError {
    return this.error(`the file is cut off: it ends where ${what} should follow`);
  }

  private advance(length: number, what: string): number {
    if (this.position + length > this.bytes.length) throw this.cutOff(what);
    return (this.position += length) - length;
  }

  private wordEnd(start = this.position): number {
    let at = start;
    while (this.bytes[at] > SPACE && this.bytes[at] !== this.stop) at++;
    return at;
  }

  /** At most 4096 bytes of it. */
  decode(start: number, end: number): string {
    let text = "";
    for (let at = start; at < Math.min(end, start + 4096); at++) text += String.fromCharCode(this.bytes[at]);
    if (!/[\x80-\xff]/.test(text)) return text;
    // What is not UTF-8 stays Latin-1, as older tools write it.
    const unicode = new TextDecoder().decode(this.bytes.subarray(start, start + text.length));
    return unicode.includes("\ufffd") ? text : unicode;
  }
}
