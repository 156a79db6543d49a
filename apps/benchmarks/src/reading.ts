// The group `reading`: a cube of tetrahedra that Gmsh meshes, read in a new process each time, beside meshio.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, type SpeedOptions } from "./speed.js";

/** Medians over the runs. */
export interface ReadingResult {
  readonly cells: number;
  readonly form: "text" | "binary";
  readonly fileBytes: number;
  /** From the call to the mesh, with its faces connected, measured and checked. */
  readonly seconds: number;
  /** Peak resident memory of the process. */
  readonly bytes: number;
  /** What meshio takes for the text file, after it is imported. */
  readonly peerSeconds?: number;
  /** Of our time to that in the same turn. */
  readonly timeRatio?: number;
  /** Of our time to that for the smaller mesh, scaled to ten times the cells. */
  readonly growth?: number;
}

type Timing = Pick<ReadingResult, "cells" | "seconds" | "bytes">;

/** They give about 100,000 and 1,000,000 cells. */
const SIZES = [0.0342, 0.0156];

const script = (size: number): string => `SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
Physical Volume("cube") = {1};
Physical Surface("sides") = {1:6};
Mesh.MeshSizeMin = ${size}; Mesh.MeshSizeMax = ${size}; Mesh.Algorithm3D = 10; Mesh.MshFileVersion = 4.1;
Mesh 3;
Save "text.msh";
Mesh.Binary = 1;
Save "binary.msh";
`;

const OURS = `const { readMesh } = await import(process.argv[1]);
const start = performance.now();
const { cellCount } = await readMesh(process.argv[2]);
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ cells: cellCount, seconds, bytes: 1024 * process.resourceUsage().maxRSS }));`;

const PEER = `import json, sys, time, meshio
start = time.perf_counter()
mesh = meshio.read(sys.argv[1], "gmsh")
seconds = time.perf_counter() - start
print(json.dumps({"cells": len(mesh.cells_dict["tetra"]), "seconds": seconds}))`;

const succeeds = (command: string, ...parameters: string[]): boolean => spawnSync(command, parameters).status === 0;

function run(cwd: string, command: string, ...parameters: string[]): string {
  const { status, stdout, stderr } = spawnSync(command, parameters, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return stdout.trim().split("\n").at(-1)!;
}

/** `null` without Gmsh. */
export function measureReading(
  { runs, python, peer, shrink }: SpeedOptions & { readonly shrink: number },
  onStep: (description: string) => void,
): ReadingResult[] | null {
  if (!succeeds("gmsh", "--version")) return null;
  const hasPeer = peer && succeeds(python, "-c", "import meshio");
  const folder = mkdtempSync(join(tmpdir(), "wgfem-bench-"));
  try {
    const [small, large] = SIZES.map((size, i) => {
      onStep(`reading, mesh ${i + 1} of ${SIZES.length}`);
      writeFileSync(join(folder, "cube.geo"), script(shrink * size));
      run(folder, "gmsh", "cube.geo", "-", "-v", "1");
      return timeForms(folder, runs, hasPeer ? python : undefined);
    });
    const growthOf = ({ seconds, cells }: Timing, base: Timing): number =>
      (10 * seconds * base.cells) / (base.seconds * cells);
    return [...small, ...large.map((result, i) => ({ ...result, growth: growthOf(result, small[i]) }))];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function timeForms(folder: string, runs: number, python: string | undefined): ReadingResult[] {
  const reader = import.meta.resolve("@wgfem/mesh-io/node");
  const ours = (file: string): Timing =>
    JSON.parse(run(folder, process.execPath, "--input-type=module", "-e", OURS, reader, file)) as Timing;
  // Taking turns exposes all to the same drift of the machine.
  const turns = Array.from({ length: runs }, () => ({
    text: ours("text.msh"),
    binary: ours("binary.msh"),
    peer: python === undefined ? undefined : (JSON.parse(run(folder, python, "-c", PEER, "text.msh")) as Timing),
  }));
  const { cells } = turns[0].peer ?? turns[0].text;
  return (["text", "binary"] as const).map((form) => {
    if (turns[0][form].cells !== cells)
      throw new Error(`the ${form} file gave ${turns[0][form].cells} cells, not ${cells}`);
    return {
      cells,
      form,
      fileBytes: statSync(join(folder, `${form}.msh`)).size,
      seconds: median(turns.map((turn) => turn[form].seconds)),
      bytes: median(turns.map((turn) => turn[form].bytes)),
      ...(python !== undefined && {
        peerSeconds: median(turns.map(({ peer }) => peer!.seconds)),
        timeRatio: median(turns.map((turn) => turn[form].seconds / turn.peer!.seconds)),
      }),
    };
  });
}

export function formatReading(results: readonly ReadingResult[] | null): string {
  if (!results) return "Reading was not timed, since it needs Gmsh. On Debian: apt-get install gmsh python3-meshio";
  const titles = ["Reading", "tetrahedra", "file MB", "seconds", "MB", "meshio, text", "ratio", "growth for 10 ×"];
  const rows = results.map(({ form, cells, fileBytes, seconds, bytes, peerSeconds, timeRatio, growth }) => [
    form,
    String(cells),
    (fileBytes / 1e6).toFixed(0),
    seconds.toFixed(2),
    (bytes / 1e6).toFixed(0),
    peerSeconds?.toFixed(2) ?? "",
    timeRatio?.toFixed(2) ?? "",
    growth?.toFixed(1) ?? "",
  ]);
  const pad = (text: string, i: number): string =>
    i > 0 ? text.padStart(titles[i].length) : text.padEnd(titles[i].length);
  return [titles, ...rows].map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}
