import { expect, it } from "vitest";
import { defaultsFor, parseOptions } from "../src/petsc/options.js";

it("reads switches, values and negative numbers", () => {
  expect(parseOptions(" -ksp_monitor  -pc_type gamg\n-pc_gamg_threshold -0.5 ")).toEqual({
    ksp_monitor: undefined,
    pc_type: "gamg",
    pc_gamg_threshold: "-0.5",
  });
});

it.each(["-pc_type python", "-dll_append x", "-ksp_view binary", "-options_file petscrc", "-pc_type ../x"])(
  "leaves %s to the environment",
  (text) => {
    expect(() => parseOptions(text)).toThrow("PETSC_OPTIONS");
  },
);

it("refuses what is no option", () => {
  expect(() => parseOptions("ksp_type cg")).toThrow(
    'solver.options: expected "-name" or "-name value", but found "ksp_type cg"',
  );
  expect(() => parseOptions({ ksp_type: "cg" })).toThrow("expected text");
});

it("completes the options by the kind of system", () => {
  const [definite, saddle] = [true, false].map((isDefinite) => ({ isDefinite, isSymmetric: true }));
  expect(defaultsFor(definite, {}, false)).toMatchObject({ ksp_type: "cg", pc_type: "hypre" });
  expect(defaultsFor(saddle, {}, false)).toEqual({
    ksp_type: "preonly",
    pc_type: "cholesky",
    pc_factor_mat_solver_type: "mumps",
  });
  expect(defaultsFor(saddle, { pc_type: "asm" }, false)).toMatchObject({ ksp_type: "gmres", pc_type: "asm" });
});
