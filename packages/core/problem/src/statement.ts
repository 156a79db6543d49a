// The types of a problem as a user writes it. They follow from a scheme's vocabulary.
import type { Place, PointFunction } from "@wgfem/formula";
import type { GeneratorName, Mesh } from "@wgfem/mesh";
import type { Conventions } from "./sections/conventions.js";
import type { ConditionDefinition, Definitions, DegreeRule, Vocabulary } from "./vocabulary.js";

/** A number, or a formula of the parameters. */
export type Constant = number | string;

/** A number, a formula, or a function of the point. A function has a derivative only if its gradient is given. */
export type Scalar =
  number | string | PointFunction | { readonly value: PointFunction; readonly gradient: readonly Scalar[] };

type Condition = string | ((x: number, y: number, z: number, at: Place) => boolean | number);

interface Values {
  scalar: Scalar;
  vector: readonly Scalar[];
  matrix: readonly (readonly Scalar[])[];
  tensor: Scalar | readonly (readonly Scalar[])[];
}

type Data<Of extends Definitions<{ shape: keyof Values }> | undefined, Else = never> = {
  readonly [Name in keyof Of]?: Of[Name] extends { shape: keyof Values } ? Values[Of[Name]["shape"]] | Else : never;
};

type ConditionValue<Of extends ConditionDefinition> = Of extends { parts: Definitions }
  ? keyof Of["parts"] extends never
    ? true
    : Data<Of["parts"], "exact">
  : Of extends { byComponent: true }
    ? readonly (Scalar | null)[] | "exact"
    : Of extends { shape: keyof Values }
      ? Values[Of["shape"]] | "exact"
      : never;

/** A scheme's options, where one that takes a formula for a degree has the type `Rule`. */
export type OptionValues<Of, Rule = DegreeRule, Formula = never> = {
  readonly [Name in keyof Of]: Of[Name] extends { choices: readonly (infer Choice)[] }
    ? Choice | (Of[Name] extends { variables: unknown } ? Rule : never)
    : Of[Name] extends { default: boolean }
      ? boolean
      : Of[Name] extends { partition: true }
        ? number | ArrayLike<number | Formula> | undefined
        : number | Formula | Extract<Of[Name][keyof Of[Name]], undefined>;
};

type Names = Pick<Vocabulary, "coefficients" | "conditions" | "jumps" | "options" | "fields">;

type Exact<V extends Names> = Values[V["fields"][keyof V["fields"]]["shape"]] | Data<V["fields"]>;

type Point = readonly Constant[];
type OfParameter = Constant | ((t: number) => number);

type CurveDescription =
  | { readonly circle: { readonly center?: Point; readonly radius: Constant } }
  | { readonly ellipse: { readonly center?: Point; readonly radii: Point; readonly angle?: Constant } }
  | { readonly parametric: { readonly x: OfParameter; readonly y: OfParameter; readonly range: Point } };

/** A mesh, and changes to it. They apply in this order. */
export type MeshDescription = (
  | {
      /** In a problem file this is a path. */
      readonly file: Mesh;
      /** Whether to merge vertices that coincide, or the distance within which to do so. */
      readonly weld?: boolean | Constant;
    }
  | {
      readonly generate: GeneratorName;
      readonly n: Constant | readonly Constant[];
      readonly box?: readonly (readonly Constant[])[];
      readonly diagonal?: "up" | "down";
      readonly seed?: Constant;
      readonly radius?: Constant;
      readonly innerRadius?: Constant;
    }
) & {
  readonly map?: readonly Scalar[];
  readonly scale?: Constant | readonly Constant[];
  readonly regions?: Readonly<Record<string, Condition>>;
  readonly boundaries?: Readonly<Record<string, Condition>>;
  readonly curves?: Readonly<Record<string, CurveDescription>>;
  readonly refine?: Constant;
};

/** A point, or a point with the region whose side of a face counts. */
export type Probe = readonly Constant[] | { readonly at: readonly Constant[]; readonly region?: string | number };

export type SolverMethod = "auto" | "direct" | "multigrid" | "petsc" | "cg" | "minres" | "gmres";

/** A problem for the scheme with the vocabulary V. `Backend` is what `solver` takes as an object. */
export interface Problem<V extends Names = Names, Backend = never> {
  readonly version?: 1;
  readonly scheme?: string;
  readonly degree?: Constant;
  readonly mesh: Mesh | MeshDescription;
  readonly parameters?: Readonly<Record<string, number | string>>;
  readonly coefficients?: Data<V["coefficients"]>;
  /** By cell tag. */
  readonly regions?: Readonly<Record<string, Data<V["coefficients"]> & { readonly exact?: Exact<V> }>>;
  /** By face tag; `default` covers the rest of the boundary. */
  readonly boundary?: Readonly<
    Record<
      string,
      "exact" | "none" | { readonly [Name in keyof V["conditions"]]?: ConditionValue<V["conditions"][Name]> }
    >
  >;
  readonly interfaces?: readonly ({ readonly between: readonly [string | number, string | number] } & Data<
    V["jumps"],
    "exact"
  >)[];
  readonly probes?: Readonly<Record<string, Probe>>;
  readonly exact?: Exact<V>;
  readonly stabilizer?: Constant | { readonly factor?: Constant; readonly length?: Constant };
  readonly solver?:
    | SolverMethod
    | { readonly method?: SolverMethod; readonly tolerance?: Constant; readonly maxIterations?: Constant }
    | Backend;
  readonly options?: Partial<OptionValues<V["options"], Constant, string>>;
  readonly conventions?: Conventions;
}
