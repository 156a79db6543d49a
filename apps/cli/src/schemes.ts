import type { Scheme } from "@wgfem/assembly";
import { describeUnknown } from "@wgfem/formula";

/** A scheme as the command line uses it. It checks its problems itself, so they need no type here. */
export interface AnyScheme extends Pick<Scheme, "name" | "definition"> {
  solve(problem: never, options?: Parameters<Scheme["solve"]>[1]): ReturnType<Scheme["solve"]>;
  assemble(problem: never): ReturnType<Scheme["assemble"]>;
}

const LOADERS: Readonly<Record<string, () => Promise<AnyScheme>>> = {
  elliptic: async () => (await import("@wgfem/elliptic")).elliptic,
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
