import type { AnyScheme } from "@wgfem/assembly";
import type { Path } from "@wgfem/problem";
import { InputError } from "./failure.js";
import { printWarnings } from "./output/terminal.js";
import { isFirstRank } from "./ranks.js";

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

export const BUILT_IN_NAMES = Object.keys(LOADERS);

/** The schemes that a command has: the built-in ones, each loaded when it is needed, and those of its plugins. */
export class Schemes {
  private readonly added = new Map<string, { readonly scheme: AnyScheme; readonly plugin: string }>();

  static async with(plugins: readonly string[] = []): Promise<Schemes> {
    const schemes = new Schemes();
    for (const plugin of plugins) {
      const { loadPlugin } = await import("./input/plugin.js");
      for (const scheme of await loadPlugin(plugin)) await schemes.add(scheme, plugin);
    }
    return schemes;
  }

  get names(): string[] {
    return [...new Set([...BUILT_IN_NAMES, ...this.added.keys()])];
  }

  async load(name: string): Promise<AnyScheme> {
    return this.added.get(name)?.scheme ?? LOADERS[name]();
  }

  /** The plugin that brought a scheme, if one did. */
  pluginOf(name: string): string | undefined {
    return this.added.get(name)?.plugin;
  }

  async definitions(): Promise<AnyScheme["definition"][]> {
    return (await Promise.all(this.names.map((name) => this.load(name)))).map(({ definition }) => definition);
  }

  /** If a scheme does not know the key at this path, the schemes that do. */
  async thatTake(path: Path, scheme: AnyScheme): Promise<string[]> {
    if (takes(scheme.definition, path)) return [];
    return (await this.definitions()).filter((definition) => takes(definition, path)).map(({ name }) => name);
  }

  private async add(scheme: AnyScheme, plugin: string): Promise<void> {
    const { name, definition } = scheme;
    if (this.names.includes(name) && (await this.load(name)).definition !== definition) {
      const earlier = this.pluginOf(name);
      if (earlier) throw new InputError(`--plugin ${plugin}: ${earlier} has a scheme named ${name} too. Rename one.`);
      if (isFirstRank) printWarnings([`The scheme ${name} of ${plugin} takes the place of the built-in one.`]);
    }
    this.added.set(name, { scheme, plugin });
  }
}

function takes(
  { coefficients, conditions, options = {}, fields, jumps }: AnyScheme["definition"],
  path: Path,
): boolean {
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
}
