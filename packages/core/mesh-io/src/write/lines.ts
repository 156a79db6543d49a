import { join } from "../bytes.js";

const CHUNK_LENGTH = 1 << 20;

/** A text file, kept in chunks since it may outgrow the longest string. */
export class Lines {
  private readonly chunks: Uint8Array[] = [];
  private text = "";

  add(...words: (string | number)[]): void {
    this.text += `${words.join(" ")}\n`;
    if (this.text.length < CHUNK_LENGTH) return;
    this.chunks.push(join([this.text]));
    this.text = "";
  }

  toBytes(): Uint8Array {
    return join([...this.chunks, this.text]);
  }
}
