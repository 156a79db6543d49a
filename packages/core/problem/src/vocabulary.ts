import type { Calculus, Symbolic } from "./data/calculus.js";

/** A `tensor` is a scalar or a symmetric matrix. */
export type Shape = "scalar" | "vector" | "tensor";

/** A coefficient, a boundary value or a jump. */
export interface DatumDefinition {
  readonly description: string;
  readonly shape: Shape;
  /** Of each component. A coefficient without one is optional, and a part of a condition is required. */
  readonly default?: number;
  /** Bounds that hold at every point where the datum is used. A matrix with `above` must be positive definite. */
  readonly above?: number;
  readonly atLeast?: number;
  readonly below?: number;
}

/** A boundary condition: one datum, or several under their own keys. */
export type ConditionDefinition = (DatumDefinition | { readonly description: string; readonly parts: Definitions }) & {
  /** Whether it gives the value itself. Only such a condition makes sense on inner faces, and `exact` means the first. */
  readonly essential?: boolean;
  /** Whether a face with no condition behaves as if this one were zero. */
  readonly natural?: boolean;
};

export type OptionDefinition = { readonly description: string } & (
  { readonly default: boolean } | { readonly default: string; readonly choices: readonly string[] }
);

export interface FieldDefinition {
  readonly description: string;
  readonly shape: "scalar" | "vector";
}

export type Definitions<Definition = DatumDefinition> = Readonly<Record<string, Definition>>;

/** What the exact solution implies for the coefficients, conditions and jumps of these names. */
export type StrongForm = Definitions<Symbolic | ((parts: Definitions<Symbolic>) => Definitions<Symbolic>)>;

/** Everything that a scheme lets a problem say. */
export interface Vocabulary {
  readonly name: string;
  readonly dimensions: readonly (2 | 3)[];
  readonly degree: { readonly least: number; readonly default: number };
  readonly coefficients: Definitions;
  readonly conditions: Definitions<ConditionDefinition>;
  /** What `interfaces` takes. Each is the first side's value minus the second's, with the normal out of the first. */
  readonly jumps?: Definitions;
  readonly options?: Definitions<OptionDefinition>;
  /** The results. `exact` as a plain formula is the first. */
  readonly fields: Definitions<FieldDefinition>;
  /** Gets the coefficients, the exact fields and `normal` by name. */
  strongForm(symbols: Definitions<Symbolic>, calculus: Calculus): StrongForm;
}

export const HIGHEST_DEGREE = 8;
