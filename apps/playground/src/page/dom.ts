/** An element of index.html. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
): HTMLElementTagNameMap[Name] {
  return Object.assign(document.createElement(name), properties);
}

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents]));
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Runs one call of `work` at a time. Calls that come meanwhile make one more, so the last one is never dropped. */
export function latestOnly(work: () => Promise<void>, onError: (error: Error) => void): () => void {
  let state: "idle" | "running" | "again" = "idle";
  const run = (): void => {
    if (state !== "idle") return void (state = "again");
    state = "running";
    void work()
      .catch(onError)
      .then(() => {
        const isWanted = state === "again";
        state = "idle";
        if (isWanted) run();
      });
  };
  return run;
}
