import { Argument, Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { CASES, GROUPS } from "./cases.js";
import { formatReading, measureReading } from "./reading.js";
import { formatSpeed } from "./report.js";
import { measureSpeed, type SpeedOptions } from "./speed.js";

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1 up.");
  return Number(text);
}

const program = new Command("wgfem-bench").description("Benchmarks of wgfem").exitOverride();

program
  .command("speed")
  .description("time whole wgfem processes, beside DOLFINx if that is installed")
  .addArgument(
    new Argument("[cases...]", "all by default").choices([
      ...Object.keys(GROUPS),
      "pictures",
      "reading",
      ...CASES.map(({ name }) => name),
    ]),
  )
  .option("--runs <n>", "turns for each case; medians are reported", count, 3)
  .option("--shrink <factor>", "divide each case's n by this, for a quick look", count, 1)
  .option("--threads <n>", "for wgfem; by default all cores", count)
  .option("--python <path>", "the interpreter that has DOLFINx", "/usr/bin/python3")
  .option("--no-peer", "time wgfem alone")
  .option("--json", "print JSON")
  .action(async (names: string[], options: SpeedOptions & { shrink: number; json?: boolean }, command: Command) => {
    const show = (step: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${step}`);
    if (names.includes("pictures")) {
      if (names.length > 1) command.error("error: pictures has tables of its own, so name it alone");
      const text = await (await import("./pictures/speed.js")).measurePictures(options, show);
      show("");
      return void process.stdout.write(`${text}\n`);
    }
    const cases =
      names.length === 0
        ? CASES
        : names.flatMap((wanted) => GROUPS[wanted] ?? CASES.filter(({ name }) => name === wanted));
    const results = measureSpeed(
      cases.map((benchmark) => ({ ...benchmark, n: Math.ceil(benchmark.n / options.shrink) })),
      options,
      show,
    );
    const reading = names.length === 0 || names.includes("reading") ? measureReading(options, show) : undefined;
    show("");
    const tables = [cases.length > 0 && formatSpeed(results), reading !== undefined && formatReading(reading)];
    const text = options.json ? JSON.stringify({ ...results, reading }, null, 2) : tables.filter(Boolean).join("\n\n");
    process.stdout.write(`${text}\n`);
  });

program
  .command("reproduce")
  .description("recompute the papers' tables, and set the results beside the print")
  .argument("[papers...]", "named like their schemes; all by default")
  .option("--full", "run every printed level that fits in memory")
  .addOption(new Option("--quick", "run one table of each paper, on coarse levels").conflicts("full"))
  .option("--report <file>", "write a report: HTML with pictures if the name ends in .html, or else Markdown")
  .option("--figures <folder>", "also solve the examples that are shown only as pictures, into VTU and SVG files")
  .option("--threads <n>", "how many solves run side by side; by default one for each core", count)
  .option("--json", "print JSON")
  // Loaded late, it is a file of its own in the build, which its child processes can run.
  .action(async (names: string[], options: object, command: Command) =>
    (await import("./reproduce/command.js")).runReproduce(names, options, command),
  );

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) process.stderr.write(`error: ${(error as Error).message}\n`);
  process.exitCode = error instanceof CommanderError ? error.exitCode && 2 : 3;
}
