import { CommanderError } from "commander";
import { printError } from "./output/terminal.js";

/** A fault in what the user gave: an argument, a file, or a value in one. The message says where. */
export class InputError extends Error {
  override readonly name = "InputError";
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
};

/** Prints the error without a stack trace, and returns the exit code. */
export function reportFailure(thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : BAD_INPUT;
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  if (error.name in EXIT_CODES) {
    printError(`error: ${error.message}`);
    return EXIT_CODES[error.name];
  }
  if (error instanceof RangeError && /allocat|array length|4 GiB|maximum size|memory/i.test(error.message)) {
    printError(`error: the problem does not fit in memory (${error.message}). Use a coarser mesh or a lower degree.`);
    return SOLVE_FAILED;
  }
  printError(
    `internal error: ${process.env.WGFEM_DEBUG ? error.stack : `${error.message}\nPlease report it. WGFEM_DEBUG=1 shows where it arose.`}`,
  );
  return DEFECT;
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
