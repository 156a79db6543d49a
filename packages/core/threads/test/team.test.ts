import { describe, expect, it, onTestFinished } from "vitest";
import { startWorker, Team, WorkerError } from "../dist/internal.js";
import { tasks } from "./tasks.js";

function teamOf(threads, { module = "./worker.js", signal } = {}) {
  const workers = [];
  const createWorker = () => workers[workers.push(startWorker(new URL(module, import.meta.url))) - 1];
  const team = new Team(tasks, { threads, createWorker, signal, greeting: "hello" });
  onTestFinished(() => team.close());
  return Object.assign(team, { workers });
}

describe.each([1, 2, 3])("on %i threads", (threads) => {
  it("keeps step, and combines in order", async () => {
    const team = teamOf(threads);
    expect(await team.ready()).toEqual(Array(threads - 1).fill("hello too"));
    expect(await team.run("rotate", { length: 7, rounds: 500 })).toEqual({
      at: 500 % 7,
      sum: (threads * (threads - 1)) / 2,
      all: ["t0", "t1", "t2"].slice(0, threads),
    });
  });

  it("gives out each chunk once, and throws the first error as it is", async () => {
    const team = teamOf(threads);
    await expect(team.run("count", { chunks: 900, faulty: [700, 701, 702] })).rejects.toEqual(
      new RangeError("chunk 700"),
    );
    expect(await team.run("count", { chunks: 900 })).toEqual(Array(900).fill(1));
  });

  it("stops on a signal, and leaves no worker", async () => {
    const team = teamOf(threads, { signal: AbortSignal.timeout(300) });
    await expect(team.run("spin")).rejects.toMatchObject({ name: "TimeoutError" });
    await team.close();
    expect(team.workers.map(({ threadId }) => threadId)).toEqual(Array(threads - 1).fill(-1));
  });
});

describe.each(["barrier", "gather"])("while the others wait in a %s", (waiting) => {
  it("reports an error on any thread, and can go on", async () => {
    const team = teamOf(3);
    await expect(team.run("fail", { on: 0, waiting })).rejects.toMatchObject({ name: "Error", row: 5 });
    await expect(team.run("fail", { on: 2, waiting })).rejects.toMatchObject({
      name: "WorkerError",
      cause: { row: 5 },
    });
    expect((await team.run("rotate", { length: 7, rounds: 3 })).at).toBe(3);
  });

  it("reports a worker that exits", async () => {
    await expect(teamOf(3).run("fail", { on: 2, how: "exit", waiting })).rejects.toThrow(/died: .* exit code 7/);
  });
});

it("reports a chunk that fails only on a worker", async () => {
  await expect(teamOf(2).run("count", { chunks: 2000, onWorkers: true })).rejects.toThrow(/a worker failed: chunk/);
});

it("reports a worker that is killed", async () => {
  const team = teamOf(2);
  await team.ready();
  setTimeout(() => team.workers[0].terminate(), 100);
  await expect(team.run("spin")).rejects.toThrow(WorkerError);
});

it("reports a worker that cannot start, and then works alone", async () => {
  const team = teamOf(2, { module: "./missing.js" });
  await expect(team.ready()).rejects.toThrow(/Cannot find module/);
  await team.close();
  expect((await team.run("rotate", { length: 7, rounds: 3 })).all).toEqual(["t0"]);
});
