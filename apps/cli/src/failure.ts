import { CommanderError } from "commander";
import { printError } from "./output/terminal.js";

/** A fault in what the user gave: an argument, a file, or a value in one. The message says where. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** A defect in a plugin's scheme. Its author needs to know where it arose. */
export class PluginError extends Error {
  override readonly name = "PluginError";

  constructor(plugin: string, cause: unknown) {
    const { message, stack = "" } = cause instanceof Error ? cause : new Error(String(cause));
    const place = stack
      .split("\n")
      .find((line) => /^\s+at .*:\d+/.test(line) && !/@wgfem|packages.core|node:/.test(line));
    super(`--plugin ${plugin}: its scheme failed: ${message}${place ? `\n${place}` : ""}`, { cause });
  }
}

const BAD_INPUT = 2;
const SOLVE_FAILED = 3;
const DEFECT = 1;

/** The libraries' errors are known by name, so that a command need not load the packages that define them. */
const EXIT_CODES: Readonly<Record<string, number>> = {
  InputError: BAD_INPUT,
  MeshError: BAD_INPUT,
  MeshFileError: BAD_INPUT,
  ProblemFileError: BAD_INPUT,
  SolveError: SOLVE_FAILED,
  LibraryError: SOLVE_FAILED,
  PluginError: SOLVE_FAILED,
};

export function isForeseen(thrown: unknown): boolean {
  return exitCodeOf(thrown) !== DEFECT;
}

export function exitCodeOf(thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : BAD_INPUT;
  if (isOutOfMemory(thrown)) return SOLVE_FAILED;
  return (thrown instanceof Error && EXIT_CODES[thrown.name]) || DEFECT;
}

/** Prints the error without a stack trace. A fault in the arguments has been printed already. */
export function reportFailure(thrown: unknown): void {
  if (thrown instanceof CommanderError) return;
  const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
  if (name in EXIT_CODES) printError(`error: ${message}`);
  else if (isOutOfMemory(thrown))
    printError(`error: the problem does not fit in memory (${message}). Use a coarser mesh or a lower degree.`);
  else
    printError(
      `internal error: ${process.env.WGFEM_DEBUG ? stack : `${message}\nPlease report it. WGFEM_DEBUG=1 shows where it arose.`}`,
    );
}

function isOutOfMemory(thrown: unknown): boolean {
  return thrown instanceof RangeError && /allocat|array length|4 GiB|maximum size|memory/i.test(thrown.message);
}

/** Why a file could not be read or written. */
export function fileError(path: string, error: unknown): InputError {
  const { code, message } = error as NodeJS.ErrnoException;
  const reasons: Record<string, string> = {
    ENOENT: "there is no such file or folder",
    ENOTDIR: "there is no such folder",
    EISDIR: "this is a folder, not a file",
    EEXIST: "the file exists already",
    EACCES: "permission is denied",
    ENOSPC: "the disk is full",
  };
  return new InputError(`${path}: ${reasons[code ?? ""] ?? message}`);
}
