import { SolveError } from "@wgfem/assembly";
import { addressFrom, Library, LibraryError, type Functions } from "../library.js";
import { MPI_HEADER } from "../mpi/header.js";
import { World } from "../mpi/world.js";
import { PETSC_HEADER } from "./header.js";

const { PETSC_VERSION_MAJOR, PETSC_VERSION_MINOR, PETSC_INT, PETSC_ERR_MEM, NORM_1 } = PETSC_HEADER.constants;
const VERSION = `${PETSC_VERSION_MAJOR}.${PETSC_VERSION_MINOR}`;

const SOURCE = {
  title: "PETSc",
  variable: "WGFEM_PETSC_LIBRARY",
  files: [`libpetsc_real.so.${VERSION}`, `libpetsc.so.${VERSION}`, `libpetsc.${VERSION}.dylib`],
};

let opened: Promise<Petsc> | undefined;

/** PETSc, checked to be a build that matches, and started on all ranks. */
export class Petsc {
  readonly call: Functions<keyof typeof PETSC_HEADER.functions>;

  private constructor(
    readonly world: World,
    private readonly library: Library,
  ) {
    const call: Petsc["call"] = (this.call = library.bind(PETSC_HEADER, (code, name) => {
      if (code === PETSC_ERR_MEM)
        return new SolveError("memory", "PETSc ran out of memory. Use more ranks, a coarser mesh or a lower degree");
      const reason =
        name === "PetscErrorMessage" ? "" : this.textFrom((text) => call.PetscErrorMessage(code, null, text));
      return new LibraryError(`PETSc's ${name} failed with code ${code}: ${reason}`);
    }));
    const version = [0, 1].map(() => new Int32Array(2));
    call.PetscGetVersionNumber(...version, null, null);
    const found = version.map(([number]) => number).join(".");
    if (found !== VERSION) throw library.refusal(`its version is ${found}, not ${VERSION}`);
    const width = Number(addressFrom((size) => call.PetscDataTypeGetSize(PETSC_INT, size)));
    if (width !== 4) throw library.refusal(`its indices have ${8 * width} bits, not 32`);
    if (library.address(MPI_HEADER.handles.MPI_COMM_WORLD) !== world.handles.MPI_COMM_WORLD)
      throw library.refusal("it is linked to another MPI");

    for (const option of ["-no_signal_handler", "-skip_petscrc"]) call.PetscOptionsSetValue(null, option, null);
    call.PetscInitializeNoArguments();
    call.PetscPushErrorHandler(library.address("PetscReturnErrorHandler"), null);
    world.cleanups.push(call.PetscFinalize);
    if (!this.hasRealDoubles()) throw library.refusal("its numbers are not real doubles");
  }

  static open(): Promise<Petsc> {
    return (opened ??= World.open().then(async (world) => {
      // The ranks have the cores already.
      if (world.size > 1) for (const name of ["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"]) process.env[name] ??= "1";
      return new Petsc(world, await Library.open(SOURCE));
    }));
  }

  /** The text to which a call makes its pointer point. */
  textFrom(call: (pointer: BigUint64Array) => void): string {
    const pointer = new BigUint64Array(1);
    call(pointer);
    return ((this.library.koffi.decode(pointer, "const char *") as string | null) ?? "").trim();
  }

  /** No call tells that. But only for those do 3 and 4 have the sum 7: as one complex number they have the size 5. */
  private hasRealDoubles(): boolean {
    const [values, norm] = [0, 1].map(() => new Float64Array(new ArrayBuffer(64)));
    values.set([3, 4]);
    const vector = new BigUint64Array(1);
    this.call.VecCreateMPIWithArray(this.world.handles.MPI_COMM_SELF, 1, 2, 2, values, vector);
    this.call.VecNorm(vector[0], NORM_1, norm);
    this.call.VecDestroy(vector);
    return norm[0] === 7;
  }
}
