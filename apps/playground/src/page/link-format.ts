// A link ends in #v1= and then, in base64url, the gzip of the JSON { problem: text, files: { name: base64 } }.
// A browser sends nothing after the # to any server. A later format takes the next number; this one stays readable.
import type { Input } from "../solver/messages.js";

const VERSION = 1;

/** Of the unpacked JSON. A link of two megabytes, the most that browsers take, could hold a thousand times as much. */
const MOST_BYTES = 20e6;

const toBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
const fromBase64 = (text: string): Uint8Array<ArrayBuffer> => Uint8Array.from(atob(text), (mark) => mark.charCodeAt(0));

export async function encodeLink({ text, files }: Input): Promise<string> {
  const json = JSON.stringify({
    problem: text,
    files: Object.fromEntries(Array.from(files, ([name, bytes]) => [name, toBase64(bytes)])),
  });
  const packed = await new Response(new Blob([json]).stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  return `#v${VERSION}=${toBase64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @throws Error, with a message for the user. */
export async function decodeLink(fragment: string): Promise<Input> {
  const [, version, data] = /^#v(\d{1,6})=(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw new Error(`This link has format ${version}, which needs a newer playground.`);
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if ((size += chunk.length) > MOST_BYTES) throw new RangeError();
      controller.enqueue(chunk);
    },
  });
  try {
    if (Number(version) !== VERSION) throw new TypeError();
    const packed = new Blob([fromBase64(data.replaceAll("-", "+").replaceAll("_", "/"))]);
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit);
    const { problem, files = {} } = (await new Response(unpacked).json()) as {
      problem: unknown;
      files?: Record<string, string>;
    };
    if (typeof problem !== "string") throw new TypeError();
    return {
      text: problem,
      files: new Map(Object.entries(files).map(([name, contents]) => [name, fromBase64(contents)])),
    };
  } catch (cause) {
    const reason =
      size > MOST_BYTES ? `holds more than the limit of ${MOST_BYTES / 1e6} MB` : "is damaged, or was cut short";
    throw new Error(`This link ${reason}.`, { cause });
  }
}
