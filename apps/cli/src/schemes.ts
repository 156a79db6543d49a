import type { Scheme } from "@wgfem/assembly";
import type { Path } from "@wgfem/problem";
import { describeUnknown } from "@wgfem/formula/internal";

/** A scheme as the command line uses it. It checks its problems itself, so they need no type here. */
export interface AnyScheme extends Pick<Scheme, "name" | "definition"> {
  solve(problem: never, options?: Parameters<Scheme["solve"]>[1]): ReturnType<Scheme["solve"]>;
  assemble(problem: never): ReturnType<Scheme["assemble"]>;
}

const LOADERS: Readonly<Record<string, () => Promise<AnyScheme>>> = {
  elliptic: async () => (await import("@wgfem/elliptic")).elliptic,
  interface: async () => (await import("@wgfem/interface")).interfaceScheme,
  curved: async () => (await import("@wgfem/curved")).curved,
  "weak-dirichlet": async () => (await import("@wgfem/weak-dirichlet")).weakDirichlet,
  simplified: async () => (await import("@wgfem/simplified")).simplified,
  superconvergence: async () => (await import("@wgfem/superconvergence")).superconvergence,
  "domain-decomposition": async () => (await import("@wgfem/domain-decomposition")).domainDecomposition,
  mixed: async () => (await import("@wgfem/mixed")).mixed,
  stokes: async () => (await import("@wgfem/stokes")).stokes,
  elasticity: async () => (await import("@wgfem/elasticity")).elasticity,
  maxwell: async () => (await import("@wgfem/maxwell")).maxwell,
  "pd-nondivergence": async () => (await import("@wgfem/pd-nondivergence")).pdNondivergence,
  "pd-cauchy": async () => (await import("@wgfem/pd-cauchy")).pdCauchy,
  "pd-interface": async () => (await import("@wgfem/pd-interface")).pdInterface,
  "pd-convection": async () => (await import("@wgfem/pd-convection")).pdConvection,
};

export const SCHEME_NAMES = Object.keys(LOADERS);

/** What is wrong with a name, if it is no scheme's. */
export function faultInSchemeName(name: unknown): string | undefined {
  if (typeof name !== "string") return `give one of ${SCHEME_NAMES.join(", ")}`;
  return SCHEME_NAMES.includes(name) ? undefined : describeUnknown("scheme", name, SCHEME_NAMES);
}

export function loadScheme(name: string): Promise<AnyScheme> {
  return LOADERS[name]();
}

export async function loadDefinitions(): Promise<AnyScheme["definition"][]> {
  return (await Promise.all(SCHEME_NAMES.map(loadScheme))).map(({ definition }) => definition);
}

/** If a scheme does not know the key at this path, the schemes that do. */
export async function schemesThatTake(path: Path, scheme: AnyScheme): Promise<string[]> {
  const takes = ({ coefficients, conditions, options = {}, fields, jumps }: AnyScheme["definition"]): boolean => {
    if (path[0] === "interfaces") return jumps !== undefined;
    const sections: Record<string, object> = {
      coefficients,
      options,
      exact: fields,
      regions: coefficients,
      boundary: conditions,
    };
    const key = path[path[0] === "regions" || path[0] === "boundary" ? 2 : 1];
    return Object.hasOwn(sections, path[0]) && Object.hasOwn(sections[path[0]], key);
  };
  return takes(scheme.definition) ? [] : (await loadDefinitions()).filter(takes).map(({ name }) => name);
}
