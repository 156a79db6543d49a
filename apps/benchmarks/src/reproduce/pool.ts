// Runs tasks side by side, each on one thread of a child process. A child runs this module, and its crash costs one task.
import { fork, type ChildProcess } from "node:child_process";
import { fileURLToPath } from "node:url";
import { SolveError } from "@wgfem/assembly";
import { availableMemory } from "@wgfem/threads/internal";
import { PAPERS } from "../papers/index.js";
import type { Outcome, Task } from "./reproduce.js";

const AS_CHILD = "--serve-tasks";
const MEMORY_SHARE = 0.8;

/** WebAssembly memory is freed late, so a child that has grown beyond these bytes is replaced. */
const LARGEST_CHILD = 8e8;

interface Reply {
  readonly outcome: Outcome;
  readonly bytes: number;
}

/** The processes share the memory. What does not fit into a share is tried again, alone. */
export async function runInProcesses(tasks: Task[], count: number, show: (step: string) => void): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  const work = async (queue: number[], memoryLimit: number): Promise<void> => {
    let child: ChildProcess | undefined;
    for (let index; (index = queue.shift()) !== undefined;) {
      show(`${index + 1} of ${tasks.length}: ${tasks[index].paper}`);
      child ??= fork(fileURLToPath(import.meta.url), [AS_CHILD], { execArgv: [], serialization: "advanced" });
      const { outcome, bytes } = await ask(child, tasks[index], memoryLimit);
      outcomes[index] = outcome;
      if (bytes < LARGEST_CHILD) continue;
      child.kill();
      child = undefined;
    }
    child?.kill();
  };
  const memory = MEMORY_SHARE * availableMemory();
  const queue = [...tasks.keys()];
  await Promise.all(Array.from({ length: count }, () => work(queue, memory / count)));
  const large = [...tasks.keys()].filter((index) => outcomes[index].isTooLarge);
  if (count > 1) await work(large, memory);
  return outcomes;
}

function ask(child: ChildProcess, task: Task, memoryLimit: number): Promise<Reply> {
  return new Promise((resolve) => {
    const fail = (error: string): void => resolve({ outcome: { error }, bytes: Infinity });
    child
      .removeAllListeners("message")
      .removeAllListeners("error")
      .removeAllListeners("exit")
      .on("message", resolve)
      .on("error", ({ message }) => fail(message))
      .on("exit", (code, signal) => fail(`its process ended with ${signal ?? code}`))
      .send({ ...task, memoryLimit });
  });
}

async function attempt({ paper, experiment, level, memoryLimit }: Task & { memoryLimit: number }): Promise<Outcome> {
  try {
    return { values: await PAPERS.get(paper)!.experiments[experiment].run(level, { threads: 1, memoryLimit }) };
  } catch (error) {
    return { error: (error as Error).message, isTooLarge: error instanceof SolveError && error.reason === "memory" };
  }
}

if (process.argv[2] === AS_CHILD) {
  process.on("message", (task: Task & { memoryLimit: number }) => {
    void attempt(task).then((outcome) => process.send!({ outcome, bytes: process.memoryUsage.rss() }));
  });
}
