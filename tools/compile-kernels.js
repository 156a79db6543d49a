// Compiles a package's kernels and embeds them in its source, so that users neither build nor fetch WebAssembly.
import { Buffer } from "node:buffer";
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

// --debug only keeps the names of the functions, for profiles.
const flags = "-O3 --debug --noAssert --runtime stub --enable simd --importMemory --noExportMemory --use abort=";
let binary;
const { error, stderr } = await asc.main(
  ["assembly/index.ts", "--outFile", "kernels.wasm", ...flags.split(" "), ...process.argv.slice(2)],
  { writeFile: (_name, contents) => void (binary = contents) },
);
if (error) throw new Error(stderr.toString());

mkdirSync("src/generated", { recursive: true });
writeFileSync(
  "src/generated/binary.ts",
  `export const binary: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
