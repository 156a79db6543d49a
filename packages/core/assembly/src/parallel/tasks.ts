// The parts of a solve that all threads work on.
import { Mesh } from "@wgfem/mesh";
import { resolveProblem, type ResolvedProblem } from "@wgfem/problem";
import { Arena } from "@wgfem/sparse";
import type { Steps, Thread } from "@wgfem/threads";
import type { SchemeDefinition } from "../definition.js";
import { Discretization } from "../discretization.js";
import { sumErrors } from "../solution/errors.js";
import { iterate, solveDirectly } from "../solver/methods.js";
import { Assembler } from "../system/assembler.js";

// Keys of a thread's state.
export const DEFINITION = "definition";
export const PROBLEM = "problem";
const ASSEMBLER = "assembler";

export interface AssemblyInput {
  /** For a worker, which resolves the problem for itself. */
  readonly statement?: object;
  readonly mesh?: Mesh;
  /** Of the arena for the system. */
  readonly memory?: WebAssembly.Memory;
  /** Raises the degree of the rules for data. */
  readonly extraRuleDegree?: number;
  /** By slot; it is added to the loads of the cells. */
  readonly extraLoad?: Float64Array;
}

export const TASKS = {
  *assemble(thread: Thread, { statement, mesh, memory, extraRuleDegree, extraLoad }: AssemblyInput): Steps<Assembler> {
    const { state } = thread;
    const definition = state.get(DEFINITION) as SchemeDefinition;
    if (!state.has(PROBLEM))
      state.set(PROBLEM, resolveProblem(definition, { ...statement, mesh: Mesh.restore(mesh!) }));
    state.delete(ASSEMBLER);
    const discretization = new Discretization(definition, state.get(PROBLEM) as ResolvedProblem, extraRuleDegree);
    const assembler = yield* Assembler.create(thread, discretization, new Arena(memory));
    yield* assembler.addCells(thread, extraLoad);
    state.set(ASSEMBLER, assembler);
    return assembler;
  },
  solveDirectly,
  iterate,
  recover: (thread: Thread, x: Float64Array) => (thread.state.get(ASSEMBLER) as Assembler).complete(thread, x),
  sumErrors(thread: Thread, values: Float64Array): ReturnType<typeof sumErrors> {
    return sumErrors(thread, (thread.state.get(ASSEMBLER) as Assembler).discretization, values);
  },
};
