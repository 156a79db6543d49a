import type { YAMLError } from "yaml";

/** YAML's complaint in a user's terms, with the fix. `line` is the text of its line, and `rest` that from its place on. */
export function describeSyntaxError({ code, message }: YAMLError, line: string, rest: string): string {
  if (code === "TAB_AS_INDENT" || /^ *\t/.test(line)) return "this line is indented with a tab. Indent with spaces.";
  if (line.startsWith("```")) return "this line is a fence of Markdown. Remove it, and the one at the end.";
  if (code === "BAD_DQ_ESCAPE") return "a backslash in double quotes starts an escape. Use single quotes.";
  const [, key, sign] = /^\s*([\p{L}\w-]+)\s*(:(?=\S)|=)/u.exec(line) ?? [];
  if (key !== undefined && (code === "MULTILINE_IMPLICIT_KEY" || code === "MISSING_CHAR"))
    return sign === "=" ? `write "${key}: …", with a colon.` : `put a space after the colon of "${key}:".`;
  if (code === "BLOCK_AS_IMPLICIT_KEY")
    return "this value runs into another key. Start the keys of one map in one column, and put a value that holds a colon in quotes.";
  const start = /^[-|>!*&%@`]/.exec(rest) ?? /:\s+([|>])/.exec(line)?.slice(1);
  const sentence = message.replace(/\.?$/, ".");
  return start ? `${sentence} Put a value that starts with ${start[0]} in quotes.` : sentence;
}
