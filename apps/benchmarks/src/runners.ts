// Each run is a process of its own.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { SolutionSummary } from "@wgfem/assembly";
import { problemOf, type Case } from "./cases.js";

export interface Run {
  readonly seconds: number;
  /** Peak resident memory. Of our ranks it is the largest. */
  readonly bytes: number;
  readonly unknowns: number;
  /** In L². */
  readonly error?: number;
}

export interface OwnRun extends Run {
  readonly summary: SolutionSummary;
}

const WGFEM = join(dirname(createRequire(import.meta.url).resolve("@wgfem/cli/package.json")), "bin", "wgfem.js");
const PEER = fileURLToPath(new URL("../peers/dolfinx_peer.py", import.meta.url));

/** Loaded into the timed process, which then reports its peak memory. */
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs";
process.on("exit", () => writeSync(2, "peak " + 1024 * process.resourceUsage().maxRSS + " bytes "));`;

const ONE_BLAS_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };

/** Ranks talk over shared memory and loopback only. */
const MPI_FLAGS = "--oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo";

function run(ranks: number, line: string[], environment?: NodeJS.ProcessEnv): Record<"stdout" | "stderr", string> {
  const asRoot = process.getuid?.() === 0 ? ["--allow-run-as-root"] : [];
  const launcher = ranks > 1 ? ["mpirun", "-n", String(ranks), ...MPI_FLAGS.split(" "), ...asRoot] : [];
  const [command, ...parameters] = [...launcher, ...line];
  const { status, signal, stdout, stderr, error } = spawnSync(command, parameters, {
    encoding: "utf8",
    env: { ...process.env, ...environment },
  });
  if (status !== 0)
    throw new Error(`${command} failed (${error?.message ?? signal ?? `exit code ${status}`}): ${stderr ?? ""}`);
  return { stdout, stderr };
}

/** Times the whole `wgfem solve` process, from its start to its end. */
export function runOurs(
  benchmark: Case,
  withExact: boolean,
  { threads, ranks = 1 }: Case["spread"] = {},
  flags: string[] = [],
): OwnRun {
  const folder = mkdtempSync(join(tmpdir(), "wgfem-bench-"));
  try {
    const file = join(folder, "problem.json");
    writeFileSync(file, JSON.stringify(problemOf(benchmark, withExact)));
    const start = performance.now();
    const { stdout, stderr } = run(
      ranks,
      [
        process.execPath,
        "--import",
        REPORT_MEMORY,
        WGFEM,
        "solve",
        file,
        "--json",
        ...flags,
        ...(threads ? ["--threads", String(threads)] : []),
      ],
      ONE_BLAS_THREAD,
    );
    const seconds = (performance.now() - start) / 1000;
    const summary = JSON.parse(stdout) as SolutionSummary;
    return {
      seconds,
      bytes: Math.max(...Array.from(stderr.matchAll(/peak (\d+) bytes/g), ([, bytes]) => Number(bytes))),
      unknowns: summary.unknowns,
      error: Object.values(summary.errors ?? {})[0]?.l2,
      summary,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Whether the libraries for a case's ranks and solver are installed. */
export function canRun(benchmark: Case): boolean {
  try {
    if (benchmark.spread?.ranks) runOurs({ ...benchmark, n: 4 }, false, benchmark.spread);
    return true;
  } catch (error) {
    if (/ENOENT|apt-get install|npm install/.test((error as Error).message)) return false;
    throw error;
  }
}

/** The version of DOLFINx that an interpreter has, if any. */
export function peerVersion(python: string): string | undefined {
  const { status, stdout } = spawnSync(python, ["-c", "import dolfinx; print(dolfinx.__version__)"], {
    encoding: "utf8",
  });
  return status === 0 ? stdout.trim() : undefined;
}

/** With one thread for each rank. */
export function runPeer(benchmark: Case, ranks: number, python: string): Run {
  const { stdout } = run(ranks, [python, PEER, JSON.stringify(benchmark)], ONE_BLAS_THREAD);
  return JSON.parse(stdout.trim().split("\n").at(-1)!) as Run;
}
