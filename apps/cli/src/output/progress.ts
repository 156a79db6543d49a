import type { Progress } from "@wgfem/assembly";

const STAGES = { assemble: "assembling", solve: "solving", errors: "measuring errors" };

/** Shows a bar on standard error while the work runs, if that is a terminal. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress?: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  // The terminal's modes are left alone, so that an interrupt cannot leave them changed.
  const bar = new SingleBar(
    { format: `{bar} {percentage}% ${label}{stage}`, barsize: 24, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  bar.start(1, 0, { stage: "preparing the mesh" });
  try {
    return await work(({ stage, fraction }) => bar.update(fraction, { stage: STAGES[stage] }));
  } finally {
    bar.stop();
  }
}
