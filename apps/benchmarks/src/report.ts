import { alignColumns } from "./columns.js";
import type { Run } from "./runners.js";
import type { SpeedResults } from "./speed.js";

export function formatSpeed({ processor, node, dolfinx, productGflops, cases, skipped }: SpeedResults): string {
  const figures = ({ unknowns, seconds, bytes, error }: Run): string[] => [
    String(unknowns),
    seconds.toFixed(2),
    (bytes / 1e6).toFixed(0),
    error?.toExponential(2) ?? "",
  ];
  const rows = cases.flatMap(({ name, ours, peer, timeRatio }) => {
    const rate = ours.factorizationGflops;
    const stages = Object.values(ours.stages).map((seconds) => seconds.toFixed(2));
    const own = [
      name,
      "wgfem",
      ...figures(ours),
      ...stages,
      ours.solver + (ours.iterations > 0 ? ` ${ours.iterations}` : ""),
      ours.backwardError.toExponential(0),
      rate ? `${rate.toFixed(1)} (${((100 * rate) / productGflops).toFixed(0)} %)` : "",
    ];
    if (!peer) return [own];
    const ratios = [timeRatio!, ours.bytes / peer.bytes, ours.error! / peer.error!].map((ratio) =>
      Number.isNaN(ratio) ? "" : ratio.toFixed(2),
    );
    return [own, ["", peer.name, ...figures(peer)], ["", "ratio", "", ...ratios]];
  });
  const lines = [
    [
      "Case",
      "",
      "unknowns",
      "seconds",
      "MB",
      "L² error",
      "mesh",
      "assemble",
      "solve",
      "solver",
      "backward error",
      "factor GFLOP/s",
    ],
    ...rows,
  ];
  return [
    `${processor}, Node ${node}. Our matrix product runs at ${productGflops.toFixed(1)} GFLOP/s on one thread.`,
    dolfinx
      ? `The peer is DOLFINx ${dolfinx} on two ranks, with CG and hypre, and for stokes and elasticity with MUMPS.`
      : "DOLFINx was not found or not wanted, so wgfem is timed alone. On Debian: apt-get install python3-dolfinx openmpi-bin libopenblas0-pthread",
    ...(skipped.length > 0
      ? [`Skipped: ${skipped.join(", ")}. On Debian: apt-get install openmpi-bin libpetsc-real3.18`]
      : []),
    "",
    ...alignColumns(lines, 2),
  ].join("\n");
}
