const MOST_LISTED = 40;
const LONGEST_COMPARED = 100;

/** The message for a name that is not known, with the nearest known one and the list. `noun` is as "key" or "tag". */
export function describeUnknown(noun: string, name: string, known: readonly string[]): string {
  const start = `unknown ${noun} ${JSON.stringify(name)}.`;
  if (known.length === 0) return `${start} There are no ${noun}s to choose from.`;
  const nearest = nearestName(name, known);
  const hint = nearest === undefined ? "" : ` Did you mean ${JSON.stringify(nearest)}?`;
  const more = known.length > MOST_LISTED ? ` and ${known.length - MOST_LISTED} more` : "";
  return `${start}${hint} Known ${noun}s: ${known.slice(0, MOST_LISTED).join(", ")}${more}.`;
}

/** The known name that is meant: this one, or else the only one that differs from it just in case, or in the form of its letters. */
export function matchName<Name extends string>(name: string, known: readonly Name[]): Name | undefined {
  if (known.includes(name as Name)) return name as Name;
  const fold = (text: string): string => text.normalize("NFKC").toLowerCase();
  const matches = new Set(known.filter((candidate) => fold(candidate) === fold(name)));
  return matches.size === 1 ? [...matches][0] : undefined;
}

function nearestName(name: string, known: readonly string[]): string | undefined {
  if (name.length > LONGEST_COMPARED) return undefined;
  let nearest: string | undefined;
  let least = Math.floor(name.length / 2) + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** Insertions, deletions, replacements and swaps of neighbors that turn one text into the other. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let old = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, old] = [old, row];
  }
  return old[b.length];
}
