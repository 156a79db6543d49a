import type { Mesh } from "@wgfem/mesh";
import type { Calculus } from "./data/calculus.js";
import type { Formulas } from "./data/formulas.js";
import type { Definitions, OptionValue, Equation } from "./vocabulary.js";

/** What the readers of a problem's sections share. */
export interface Context {
  readonly vocabulary: Equation;
  readonly mesh: Mesh;
  readonly formulas: Formulas;
  readonly calculus: Calculus;
  readonly options: Definitions<OptionValue>;
  readonly warnings: string[];
}
