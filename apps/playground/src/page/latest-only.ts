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
