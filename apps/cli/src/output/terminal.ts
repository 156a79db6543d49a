/** Names from a file may hold control codes, or marks that turn the text round, which a terminal would obey. */
const CONTROLS = /(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

function harmless(text: string): string {
  return text.replace(CONTROLS, "\ufffd");
}

export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

export function printJson(value: unknown): void {
  const escape = (code: string): string => `\\u${code.charCodeAt(0).toString(16).padStart(4, "0")}`;
  process.stdout.write(`${JSON.stringify(value, null, 2).replace(CONTROLS, escape)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

export function printWarnings(warnings: Iterable<string>): void {
  for (const warning of new Set(warnings)) printError(`warning: ${warning}`);
}
