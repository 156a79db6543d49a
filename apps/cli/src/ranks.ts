// What changes when the command is one of several processes that mpirun has started, or is to use PETSc.
import { InputError } from "./failure.js";

type Statement = Readonly<Record<string, unknown>>;

const { env } = process;

// Those of Open MPI, of the launchers of other MPIs, and of Slurm with PMIx.
const size = Number(env.OMPI_COMM_WORLD_SIZE ?? env.PMI_SIZE ?? (env.PMIX_RANK && env.SLURM_STEP_NUM_TASKS) ?? 1);
const rank = size > 1 ? Number(env.OMPI_COMM_WORLD_RANK ?? env.PMI_RANK ?? env.PMIX_RANK) : 0;

/** Only this one prints and writes. */
export const isFirstRank = rank === 0;

/** Without MPI the ranks cannot agree who speaks. The others wait so many milliseconds for the first to end them. */
const WAIT_FOR_FIRST = 4000;

async function loadDistributed(): Promise<typeof import("@wgfem/distributed")> {
  return import("@wgfem/distributed").catch((error: Error) => {
    throw new InputError(
      `PETSc and MPI need the package @wgfem/distributed (${error.message}). Install the version that wgfem --version prints: npm install @wgfem/distributed@VERSION`,
    );
  });
}

/** Runs the command on all ranks, and has one of them report a failure. Returns the exit code. */
export async function runOnRanks(
  run: () => Promise<unknown>,
  codeOf: (error: unknown) => number,
  report: (error: unknown) => void,
): Promise<number> {
  let distributed;
  try {
    distributed = size > 1 ? await loadDistributed() : undefined;
    if (distributed && (await distributed.mpi()).size !== size)
      throw new InputError(
        `these ${size} processes were not started by Open MPI, so each is alone. Use Open MPI's mpirun`,
      );
  } catch (error) {
    if (!isFirstRank) await new Promise((resolve) => setTimeout(resolve, WAIT_FOR_FIRST));
    report(error);
    return codeOf(error);
  }
  const { code, error } = await run().then(
    () => ({ code: 0, error: undefined }),
    (error: unknown) => ({ code: codeOf(error), error }),
  );
  if (distributed) await (await import("@wgfem/distributed/internal")).endRanks(code, () => report(error));
  else if (code !== 0) report(error);
  return code;
}

/** The problem with a back end as its `solver`, if it asks for PETSc or there are ranks. */
export async function withBackend(statement: Statement): Promise<Statement> {
  const { solver = "auto" } = statement;
  const entries =
    typeof solver === "object" && solver !== null ? Object.entries(solver) : [["method", solver] as const];
  const {
    method = "auto",
    options,
    tolerance,
    maxiterations,
    ...unknown
  } = Object.fromEntries(entries.map(([key, value]) => [key.toLowerCase(), value as never]));
  const name = String(method ?? "auto").toLowerCase();
  // The scheme names a key that is out of place.
  if ((size === 1 && name !== "petsc") || Object.keys(unknown).length > 0 || (options && name !== "petsc"))
    return statement;
  if (name !== "petsc" && name !== "auto") {
    const { ProblemError } = await import("@wgfem/problem");
    throw new ProblemError(
      ["solver"],
      `${name} cannot use ${size} ranks. Set it to petsc, or for the scheme domain-decomposition to auto`,
    );
  }
  const { mpi, petsc } = await loadDistributed();
  return {
    ...statement,
    solver: await (name === "petsc" ? petsc : mpi)({ options, tolerance, maxIterations: maxiterations }),
  };
}
