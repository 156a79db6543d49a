// The parts of a solve that all threads work on.
import type { Pieces } from "@wgfem/mesh";
import { Mesh } from "@wgfem/mesh/internal";
import { resolveProblem, type ResolvedProblem } from "@wgfem/problem/internal";
import type { SolveError } from "@wgfem/sparse";
import { Arena } from "@wgfem/sparse/internal";
import type { Steps, Thread } from "@wgfem/threads/internal";
import type { SchemeDefinition } from "../definition.js";
import { Discretization } from "../discretization.js";
import { Group } from "../parts/group.js";
import { Parts, type PartsSolution, type Spring } from "../parts/parts.js";
import { solveOnRanks } from "../parts/solve-on-ranks.js";
import { solveSubdomains } from "../parts/solve-subdomains.js";
import { sumErrors } from "../solution/errors.js";
import { distributedBackendOf, type DistributedBackend } from "../solver/backend.js";
import { iterate, solveDirectly } from "../solver/methods.js";
import type { Assembled } from "../system/assembled.js";
import { Assembler } from "../system/assembler.js";

// Keys of a thread's state.
export const DEFINITION = "definition";
export const PROBLEM = "problem";
const SYSTEM = "system";

export interface AssemblyInput {
  /** For a worker, which resolves the problem for itself. */
  readonly statement?: object;
  readonly mesh?: Mesh;
  /** Of the arena for the system. */
  readonly memory?: WebAssembly.Memory;
  readonly subdomainOfCell?: Int32Array;
  /** Raises the degree of the rules for data. */
  readonly extraRuleDegree?: number;
  /** By slot; it is added to the loads of the cells. */
  readonly extraLoad?: Float64Array;
}

function discretize(
  { state }: Thread,
  { statement, mesh, extraRuleDegree, subdomainOfCell }: AssemblyInput,
): Discretization {
  const definition = state.get(DEFINITION) as SchemeDefinition;
  if (!state.has(PROBLEM)) state.set(PROBLEM, resolveProblem(definition, { ...statement, mesh: Mesh.restore(mesh!) }));
  state.delete(SYSTEM);
  const discretization = new Discretization(definition, state.get(PROBLEM) as ResolvedProblem, extraRuleDegree);
  discretization.form.subdomainOfCell = subdomainOfCell;
  return discretization;
}

function backendOf({ state }: Thread): DistributedBackend | undefined {
  return distributedBackendOf((state.get(PROBLEM) as ResolvedProblem).solver);
}

export const TASKS = {
  *assemble(thread: Thread, input: AssemblyInput): Steps<Assembler> {
    const assembler = yield* Assembler.create(thread, discretize(thread, input), new Arena(input.memory));
    yield* assembler.addCells(thread, input.extraLoad);
    thread.state.set(SYSTEM, assembler);
    return assembler;
  },
  solveDirectly,
  iterate,
  recover: (thread: Thread, x: Float64Array) => (thread.state.get(SYSTEM) as Assembler).complete(thread, x),

  *assembleParts(thread: Thread, input: AssemblyInput & { pieces: Pieces }): Steps<Parts> {
    const discretization = discretize(thread, input);
    const parts = yield* Parts.assemble(
      new Group(thread, backendOf(thread)?.ranks),
      discretization,
      input.pieces,
      input.extraLoad,
    );
    thread.state.set(SYSTEM, parts);
    return parts;
  },
  solveParts(
    thread: Thread,
    input: { springs: readonly Spring[]; tolerance: number; maxIterations?: number },
  ): Steps<PartsSolution | SolveError> {
    const parts = thread.state.get(SYSTEM) as Parts;
    const backend = backendOf(thread);
    parts.group = new Group(thread, backend?.ranks);
    parts.attach(input.springs);
    return backend?.prepare
      ? solveOnRanks(parts, backend, input.tolerance, input.maxIterations)
      : solveSubdomains(parts, input);
  },

  sumErrors(thread: Thread, values: Float64Array): ReturnType<typeof sumErrors> {
    return sumErrors(thread, (thread.state.get(SYSTEM) as Assembled).discretization, values, backendOf(thread)?.ranks);
  },
};
