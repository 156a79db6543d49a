import { ProblemError, SolveError } from "@wgfem/assembly";
import type { RankSolver, RankSystem } from "@wgfem/assembly/internal";
import { addressFrom, integerFrom, LibraryError } from "../library.js";
import { PETSC_HEADER } from "./header.js";
import { defaultsFor, OPTIONS_PATH, type Options } from "./options.js";
import type { Petsc } from "./runtime.js";

const { PETSC_TRUE, PETSC_DEFAULT, INSERT_VALUES, MAT_SYMMETRIC, KSP_DIVERGED_PC_FAILED, PC_FACTOR_OUTMEMORY } =
  PETSC_HEADER.constants;

const MOST_ITERATIONS = 1000;
const LONGEST_HISTORY = 100_000;

/** The percentages by which MUMPS may exceed its estimate of memory, in the order in which they are tried. Pivoting needs room. */
const MUMPS_ROOM = [40, 200, 1000];

/** One distributed matrix, and the solver for it. */
export class PetscSolver implements RankSolver {
  description = "";

  private readonly system: RankSystem;
  // PETSc holds their addresses, so these lie outside the heap, where they do not move.
  private readonly b: Float64Array;
  private readonly x: Float64Array;
  private readonly residuals = new Float64Array(new ArrayBuffer(8 * LONGEST_HISTORY));
  // Its objects. A null one may be destroyed too.
  private readonly matrix = new BigUint64Array(1);
  private readonly ksp = new BigUint64Array(1);
  private readonly vectors = [new BigUint64Array(1), new BigUint64Array(1)];
  /** Why the default iteration has given way to MUMPS. */
  private retreat: string | undefined;
  private attempt = 0;

  constructor(
    private readonly petsc: Petsc,
    system: RankSystem,
    private readonly options: Options,
  ) {
    const { call, world } = petsc;
    const { size, rowCount, blockSize, rows, columns, entries } = system;
    this.system = { ...system, rows: new Int32Array(), columns: new Int32Array(), entries: new Float64Array() };
    [this.b, this.x] = this.vectors.map((vector) => {
      const values = new Float64Array(new ArrayBuffer(8 * rowCount + 8), 0, rowCount);
      call.VecCreateMPIWithArray(world.handles.MPI_COMM_WORLD, blockSize, rowCount, size, values, vector);
      return values;
    });
    call.MatCreate(world.handles.MPI_COMM_WORLD, this.matrix);
    const [matrix] = this.matrix;
    call.MatSetSizes(matrix, rowCount, rowCount, size, size);
    call.MatSetBlockSize(matrix, blockSize);
    call.MatSetType(matrix, "aij");
    call.MatSetPreallocationCOO(matrix, entries.length, rows, columns);
    call.MatSetValuesCOO(matrix, entries, INSERT_VALUES);
    if (system.isSymmetric) call.MatSetOption(matrix, MAT_SYMMETRIC, PETSC_TRUE);
  }

  solve(b: Float64Array, tolerance: number): ReturnType<RankSolver["solve"]> {
    const { petsc, options } = this;
    const { call } = petsc;
    const isNew = this.ksp[0] === 0n;
    this.b.set(b);
    this.residuals.fill(NaN);
    this.blamingOptions(() => {
      if (isNew) this.createSolver(tolerance);
      else if (!("ksp_rtol" in options))
        call.KSPSetTolerances(this.ksp[0], tolerance, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT);
      call.KSPSolve(this.ksp[0], this.vectors[0][0], this.vectors[1][0]);
    });
    const [ksp] = this.ksp;
    const pc = addressFrom((result) => call.KSPGetPC(ksp, result));
    const [method, preconditioner] = [
      petsc.textFrom((type) => call.KSPGetType(ksp, type)),
      petsc.textFrom((type) => call.PCGetType(pc, type)),
    ];
    const isDirect = method === "preonly";
    const iterations = isDirect ? 0 : integerFrom((count) => call.KSPGetIterationNumber(ksp, count));
    const history = Array.from(
      this.residuals.subarray(1, iterations + 1),
      (residual) => residual / this.residuals[0],
    ).filter(Number.isFinite);
    const reason = integerFrom((result) => call.KSPGetConvergedReason(ksp, result));
    if (reason > 0) {
      if (isNew) this.checkOptionsUsed();
      const name = isDirect
        ? `${preconditioner}, by ${options.pc_factor_mat_solver_type ?? "mumps"}`
        : `${method} with ${preconditioner}`;
      this.description = this.retreat ? `${name}, since ${this.retreat}` : name;
      return { x: this.x, iterations, history };
    }

    const failure = `${method} with ${preconditioner} ended after ${iterations} iterations with ${petsc.textFrom((text) => call.KSPGetConvergedReasonString(ksp, text))}`;
    const lacksRoom = integerFrom((result) => call.PCGetFailedReason(pc, result)) === PC_FACTOR_OUTMEMORY;
    const isDefault =
      Object.keys(options).length === 0 && this.system.maxIterations === undefined && !process.env.PETSC_OPTIONS;
    if (lacksRoom ? ++this.attempt < MUMPS_ROOM.length : isDefault && !isDirect) {
      if (!lacksRoom) this.retreat = failure;
      call.KSPDestroy(this.ksp);
      return this.solve(b, tolerance);
    }
    if (lacksRoom)
      throw new SolveError("memory", "MUMPS ran out of memory. Use more ranks, a coarser mesh or a lower degree");
    if (isDirect && reason === KSP_DIVERGED_PC_FAILED)
      throw new SolveError("singular", "PETSc found the system singular");
    throw SolveError.withHistory(`PETSc's ${failure}`, history);
  }

  dispose(): void {
    const { call } = this.petsc;
    call.KSPDestroy(this.ksp);
    call.MatDestroy(this.matrix);
    for (const vector of this.vectors) call.VecDestroy(vector);
  }

  /** The problem's options win over those of the environment, and those over the defaults. */
  private createSolver(tolerance: number): void {
    const { petsc, system, options, ksp } = this;
    const { call, world } = petsc;
    const set = (values: Options): void =>
      Object.entries(values).forEach(([name, value]) => call.PetscOptionsSetValue(null, `-${name}`, value ?? null));
    const { PETSC_OPTIONS = "" } = process.env;
    const types = Array.from(
      PETSC_OPTIONS.matchAll(/(?:^|\s)-(ksp_type|pc_type)\s+(\w+)/g),
      ([, name, value]) => [name, value] as const,
    );
    call.PetscOptionsClear(null);
    set(defaultsFor(system, { ...Object.fromEntries(types), ...options }, this.retreat !== undefined));
    set({ mat_mumps_icntl_14: String(MUMPS_ROOM[this.attempt]) });
    if (PETSC_OPTIONS.trim()) call.PetscOptionsInsertString(null, PETSC_OPTIONS);
    set(options);

    call.KSPCreate(world.handles.MPI_COMM_WORLD, ksp);
    call.KSPSetOperators(ksp[0], this.matrix[0], this.matrix[0]);
    call.KSPSetTolerances(ksp[0], tolerance, 0, PETSC_DEFAULT, system.maxIterations ?? MOST_ITERATIONS);
    call.KSPSetResidualHistory(ksp[0], this.residuals, LONGEST_HISTORY, PETSC_TRUE);
    call.KSPSetFromOptions(ksp[0]);
  }

  private blamingOptions(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw error instanceof LibraryError && Object.keys(this.options).length > 0
        ? new ProblemError(OPTIONS_PATH, error.message)
        : error;
    }
  }

  private checkOptionsUsed(): void {
    const { call, world } = this.petsc;
    const names = Object.keys(this.options);
    const used = Float64Array.from(names, (name) => integerFrom((result) => call.PetscOptionsUsed(null, name, result)));
    world.reduce(used, "max");
    const unused = names.filter((_, i) => used[i] === 0);
    if (unused.length > 0)
      throw new ProblemError(
        OPTIONS_PATH,
        `PETSc had no use for -${unused.join(", -")}. Check the spelling, and that the chosen method takes it`,
      );
  }
}
