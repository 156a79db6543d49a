import { readFileSync } from "node:fs";
import { Command, InvalidArgumentError } from "commander";
import type { ConvergeOptions } from "./commands/converge.js";
import type { ConvertOptions } from "./commands/mesh-convert.js";
import type { MeshOptions, ProblemOptions, SchemeOptions } from "./commands/options.js";
import { exitCodeOf, reportFailure } from "./failure.js";
import { isFirstRank, runOnRanks } from "./ranks.js";

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as {
  version: string;
};

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1 up.");
  return Number(text);
}

const LIMIT = ["--limit <name=n>", "change a limit on input, as in fileBytes=3e9 (repeatable)", collect] as const;

const PLUGIN = ["--plugin <module>", "add the schemes of a package or a file (repeatable)", collect] as const;

const program = new Command("wgfem")
  .description("Weak Galerkin finite elements on polygonal and polyhedral meshes")
  .version(version)
  .configureOutput(isFirstRank ? {} : { writeOut() {}, writeErr() {} })
  .exitOverride();

function problemCommand(name: string, description: string, outputs: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<file>", "a problem file, in YAML or JSON")
    .option("-o, --output <file>", `also write ${outputs} (repeatable)`, collect)
    .option("--set <key=value>", "override a value of the file, as in mesh.n=64 (repeatable)", collect)
    .option(...LIMIT)
    .option(...PLUGIN)
    .option("--threads <n>", "use at most this many threads", count)
    .option("--json", "print JSON");
}

// Each command loads only what it needs.
problemCommand("solve", "solve a problem and print a summary", "a .vtu, .svg, .html, .csv, .md or .mtx file")
  .option("--field <name>", "what an SVG shows: a field, a component such as flux_x, or mesh")
  .option("--cut <plane>", "where a 3D picture is cut, as in z=0.5, or none")
  .action(async (file: string, options: ProblemOptions) => (await import("./commands/solve.js")).solve(file, options));

problemCommand(
  "converge",
  "solve on finer and finer meshes, and print errors and orders",
  "a .csv, .md, .tex, .svg or .html file",
)
  .option("--levels <n>", "the number of meshes", count, 4)
  .action(async (file: string, options: ConvergeOptions) =>
    (await import("./commands/converge.js")).converge(file, options),
  );

const mesh = program.command("mesh").description("work with mesh files");

mesh
  .command("info")
  .description("print a mesh's counts, tags and quality, and anything suspect")
  .argument("<file>", "a mesh file, in any format")
  .option(...LIMIT)
  .option("--json", "print JSON")
  .action(async (file: string, options: MeshOptions) =>
    (await import("./commands/mesh-info.js")).meshInfo(file, options),
  );

mesh
  .command("convert")
  .description("write a mesh in another format, with its tags")
  .argument("<input>", "a mesh file, in any format")
  .argument("<output>", "a .vtu, .msh or .typ2 file")
  .option("--drop <what>", "leave out tags, arrays or curves, or several with commas", collect)
  .option(...LIMIT)
  .option("--json", "print JSON")
  .action(async (input: string, output: string, options: ConvertOptions) =>
    (await import("./commands/mesh-convert.js")).convertMesh(input, output, options),
  );

program
  .command("schemes")
  .description("list the schemes")
  .option(...PLUGIN)
  .option("--json", "print JSON")
  .action(async (options: SchemeOptions) => (await import("./commands/catalog.js")).listSchemes(options));

program
  .command("init")
  .description("print a commented problem file to start from")
  .argument("<scheme>")
  .option("-o, --output <file>", "write it to a new file instead")
  .action(async (scheme: string, options: { output?: string }) =>
    (await import("./commands/catalog.js")).init(scheme, options),
  );

program
  .command("schema")
  .description("print the JSON Schema of problem files, for an editor")
  .option(...PLUGIN)
  .action(async (options: SchemeOptions) => (await import("./commands/catalog.js")).printSchema(options));

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  reportFailure(error);
  process.exitCode = exitCodeOf(error);
});

// Only a solve has work for further ranks.
const hasWork = isFirstRank || ["solve", "converge"].includes(process.argv[2]);
const code = await runOnRanks(async () => hasWork && program.parseAsync(), exitCodeOf, reportFailure);
process.exitCode ||= code;
