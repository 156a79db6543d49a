/** Names from a file may hold control codes, which a terminal would obey. */
function harmless(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, "\ufffd");
}

export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

export function printWarnings(warnings: Iterable<string>): void {
  for (const warning of new Set(warnings)) printError(`warning: ${warning}`);
}
