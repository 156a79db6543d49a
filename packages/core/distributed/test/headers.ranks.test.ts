// The C compiler holds our declarations to the libraries' own.
import { execFileSync, spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { need } from "../../../../tools/fixtures/outside.js";
import { MPI_HEADER } from "../src/mpi/header.js";
import { PETSC_HEADER } from "../src/petsc/header.js";

function faultsIn({ functions, types, constants, handles = {} }) {
  const assert = (condition) => `_Static_assert(${condition}, "");`;
  // Pointers, floating-point numbers and integers are passed in different ways, and an enum is an integer.
  const kindOf = (type) => `__builtin_classify_type((${type}) 0)`;
  const lines = [
    "#include <petscksp.h>",
    "typedef PetscErrorCode PetscErrorHandler(MPI_Comm, int, const char *, const char *, PetscErrorCode, PetscErrorType, const char *, void *);",
    "PetscErrorHandler PetscReturnErrorHandler;",
    ...Object.entries(functions).map(([name, parameters]) =>
      assert(`__builtin_types_compatible_p(__typeof__(${name}), int (${parameters}))`),
    ),
    ...Object.entries(types).map(([name, type]) =>
      assert(`sizeof(${name}) == sizeof(${type}) && ${kindOf(name)} == ${kindOf(type)}`),
    ),
    ...Object.entries(constants).map(([name, value]) => assert(`(long) ${name} == ${value}`)),
    ...Object.entries(handles).map(([name, symbol]) => assert(`(void *) ${name} == (void *) &${symbol}`)),
  ];
  const flags = execFileSync("pkg-config", ["--cflags", "petsc", "ompi"], { encoding: "utf8" }).trim().split(/\s+/);
  const { stderr } = spawnSync("cc", ["-fsyntax-only", "-x", "c", ...flags, "-"], {
    input: lines.join("\n"),
    encoding: "utf8",
  });
  return Array.from(stderr.matchAll(/^(?:<stdin>:(\d+))?.*error.*/gm), ([message, line]) => lines[line - 1] ?? message);
}

it("declares every function, type and constant as the headers do", (context) => {
  need(context, "the headers of Open MPI and PETSc");
  expect([...faultsIn(MPI_HEADER), ...faultsIn(PETSC_HEADER)]).toEqual([]);
  const wrong = {
    functions: { MatSetValuesCOO: "Mat, const float *, InsertMode" },
    types: { PetscCount: "double" },
    constants: { NORM_1: 1 },
  };
  expect(faultsIn(wrong)).toHaveLength(3);
});
