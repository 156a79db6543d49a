// The API report: signatures without comments, so that any change in it is a change in what is promised.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../workspace.js";

export function libraryReport({ library, entries, supporting }) {
  const line = ({ name, owner, isValue, signature }) => {
    if (owner !== library) return `// ${isValue ? "" : "type "}${name}, from ${owner.manifest.name}`;
    return (!isValue && signature.startsWith("class") ? "// As a type only\n" : "") + signature;
  };
  return [
    ...entries.flatMap(({ specifier, exports }) => [`// ===== ${specifier}`, ...exports.map(line)]),
    ...(supporting.length > 0 ? ["// ===== Reached from an export, but not exported"] : []),
    ...supporting.map(({ signature }) => signature),
  ].join("\n\n");
}

export function runCommand({ folder, manifest }, ...parameters) {
  const script = join(root, folder, Object.values(manifest.bin)[0]);
  return execFileSync(process.execPath, [script, ...parameters], { encoding: "utf8" });
}

/** The help of a command and of all those under it. */
export function commandReport(app, words = []) {
  const help = runCommand(app, ...words, "--help");
  const names = Array.from(help.split("\nCommands:\n")[1]?.matchAll(/^ {2}(\S+)/gm) ?? [], ([, name]) => name);
  return [help, ...names.filter((name) => name !== "help").map((name) => commandReport(app, [...words, name]))].join(
    "\n",
  );
}
