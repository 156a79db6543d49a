import type { Calculus, Symbolic } from "./data/calculus.js";

/** A `tensor` is a scalar or a symmetric matrix. */
export type Shape = "scalar" | "vector" | "tensor" | "matrix";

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
  /** What to do about a value out of bounds. */
  readonly advice?: string;
}

/** A boundary condition: one datum, several under their own keys, or with no parts the word `true`. */
export type ConditionDefinition = (DatumDefinition | { readonly description: string; readonly parts: Definitions }) & {
  /** Whether it gives the value itself. Only such a condition makes sense on inner faces, and `exact` means the first. */
  readonly essential?: boolean;
  /** Whether a face with no condition behaves as if this one were zero. If none does, see `allowsNone`. */
  readonly natural?: boolean;
  /** Whether `null` may leave a component of the vector to another condition. */
  readonly byComponent?: boolean;
  /** Whether it may share a face with any other. */
  readonly independent?: boolean;
  /** Another condition, beside which alone this one stands, and whose faces get its default. */
  readonly accompanies?: string;
};

/** An entry of `options`: a switch, a number, a choice or a partition. */
export type OptionDefinition = { readonly description: string } & (
  | { readonly default: boolean }
  /** A count of parts, or a whole number for each cell: from a list of cell tags, an array or a formula. */
  | { readonly default: undefined; readonly partition: true }
  | { readonly default: number | undefined; readonly atLeast: number }
  | {
      readonly default: string;
      readonly choices: readonly string[];
      /** If given, the option also takes a formula of these for a polynomial degree. */
      readonly variables?: readonly string[];
    }
);

/** An option's formula for a degree. Its result is checked to be a whole number from `least` up. */
export type DegreeRule = (variables: Readonly<Record<string, number>>, least: number) => number;

export type OptionValue = boolean | number | string | DegreeRule | Int32Array | undefined;

/** A result of a scheme. */
export interface FieldDefinition {
  readonly description: string;
  readonly shape: "scalar" | "vector" | "matrix";
  /** Its exact value, if `exact` gives other fields only. */
  readonly default?: number;
}

/** Definitions by name. */
export type Definitions<Definition = DatumDefinition> = Readonly<Record<string, Definition>>;

/** What the exact solution implies for the coefficients, conditions and jumps of these names. */
export type StrongForm = Definitions<Symbolic | ((parts: Definitions<Symbolic>) => Definitions<Symbolic>)>;

/** Everything that a scheme lets a problem say. */
export interface Vocabulary {
  readonly name: string;
  readonly dimensions: readonly (2 | 3)[];
  readonly degree: { readonly least: number; readonly most?: number; readonly default: number };
  /** Whether it follows curved edges. Otherwise it takes their chords, with a warning. */
  readonly curvedEdges?: boolean;
  /** `false` for a scheme that has none. */
  readonly stabilizer?: boolean | ((options: never) => boolean);
  readonly coefficients: Definitions;
  /** Sets of optional coefficients, of which each cell needs exactly one. That of a region replaces the general one. */
  readonly alternatives?: readonly (readonly string[])[];
  readonly conditions: Definitions<ConditionDefinition>;
  /** Whether a face may have no data at all. An entry can then say so with the word `none`. */
  readonly allowsNone?: boolean;
  /**
   * What `interfaces` takes. Each is the first side's value minus the second's, with the normal out of the first.
   * Without any, the `jump` and `fluxJump` of the strong form must vanish.
   */
  readonly jumps?: Definitions;
  readonly options?: Definitions<OptionDefinition>;
  /** The results. `exact` as a plain formula is the first. */
  readonly fields: Definitions<FieldDefinition>;
}

/** A vocabulary, with the formulas that relate its words. */
export interface Equation extends Vocabulary {
  /** Further coefficients, from the given ones. */
  derive?(
    coefficients: Definitions<Symbolic>,
    calculus: Calculus,
    options: Definitions<OptionValue>,
  ): Definitions<Symbolic>;
  /** Gets the coefficients, the exact fields and `normal` by name. */
  strongForm(symbols: Definitions<Symbolic>, calculus: Calculus, options: Definitions<OptionValue>): StrongForm;
}

export const HIGHEST_DEGREE = 8;
