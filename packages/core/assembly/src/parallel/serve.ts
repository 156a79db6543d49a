import { Arena } from "@wgfem/sparse/internal";
import { serve } from "@wgfem/threads/internal";
import type { AnyScheme } from "../scheme.js";
import { DEFINITION, TASKS } from "./tasks.js";

/** How a worker is told of the scheme. */
export interface Greeting {
  readonly name: string;
  /** The URL of a module that exports it. */
  readonly module: string | undefined;
  /** The arena to warm while the caller makes the mesh, and how much of it. */
  readonly memory: WebAssembly.Memory | undefined;
  readonly bytes: number;
}

/** Call it in the module that `createWorker` starts, with the schemes that the program uses. */
export function serveSchemes(schemes: readonly AnyScheme[]): void {
  serve(TASKS, async ({ name, module, memory, bytes }: Greeting, state, index) => {
    const isWanted = (value: unknown): value is AnyScheme =>
      (value as AnyScheme)?.name === name && "definition" in (value as AnyScheme);
    const load = (url: string): Promise<unknown[]> =>
      import(/* @vite-ignore */ /* webpackIgnore: true */ url).then(Object.values, () => []);
    const scheme = schemes.find(isWanted) ?? (module ? await load(module) : []).find(isWanted);
    state.set(DEFINITION, scheme?.definition);
    if (index === 1) new Arena(memory).warm(bytes, 1);
    return scheme !== undefined;
  });
}
