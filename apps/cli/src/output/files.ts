import { rmSync } from "node:fs";
import { access, constants, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, extname } from "node:path";
import { fileError, InputError } from "../failure.js";

export interface OutputFile {
  readonly path: string;
  readonly contents: string | Uint8Array | Iterable<string>;
}

/** Pairs each output with the writer for its extension. Call it first, so that a slip does not cost a long solve. */
export async function checkOutputs<Writer>(
  paths: readonly string[],
  writers: Readonly<Record<string, Writer>>,
): Promise<[string, Writer][]> {
  const pairs: [string, Writer][] = [];
  for (const path of paths) {
    const writer = writers[extname(path).toLowerCase()];
    if (!writer) throw new InputError(`${path}: this command writes only ${Object.keys(writers).join(", ")} files`);
    await access(dirname(path), constants.W_OK).catch((error: unknown) =>
      Promise.reject(fileError(dirname(path), error)),
    );
    await refuseFolder(path);
    pairs.push([path, writer]);
  }
  return pairs;
}

async function refuseFolder(path: string): Promise<void> {
  if ((await stat(path).catch(() => undefined))?.isDirectory()) throw fileError(path, { code: "EISDIR" });
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Each file is written beside its place, and all are moved there only when all are whole. */
export async function writeFiles(files: readonly OutputFile[]): Promise<void> {
  if (files.length === 0) return;
  const moves: [draft: string, target: string][] = [];
  // A signal would end the process with its drafts half written.
  const abandon = (signal: NodeJS.Signals): void => {
    for (const [draft] of moves) rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, abandon);
  try {
    for (const { path, contents } of files) {
      await refuseFolder(path);
      const target = await realpath(path).catch(() => path);
      const draft = `${target}.${Math.random().toString(36).slice(2)}.tmp`;
      moves.push([draft, target]);
      await writeFile(draft, contents, { flag: "wx" }).catch((error: unknown) =>
        Promise.reject(fileError(path, error)),
      );
    }
    for (const [draft, target] of moves)
      await rename(draft, target).catch((error: unknown) => Promise.reject(fileError(target, error)));
  } finally {
    for (const [draft] of moves) await rm(draft, { force: true }).catch(() => undefined);
    for (const signal of SIGNALS) process.off(signal, abandon);
  }
}
