import {
  defineScheme,
  diffusionEquation,
  ProblemError,
  raviartThomasElement,
  requireSimplices,
  type CellForm,
  type ProblemOf,
} from "@wgfem/assembly";
import { elliptic } from "@wgfem/elliptic";
import { interior } from "@wgfem/weak-operators";
import { solveByBddc } from "./bddc.js";
import { solveByGmres, solveBySweeps } from "./robin.js";

const { dimensions, degree, coefficients } = elliptic.definition;

/** Neither element looks at the options of its cell form. */
type Element = Pick<typeof raviartThomasElement, "unknowns" | "cell" | "outputs">;

const ELEMENTS = {
  reduced: {
    ...(elliptic.definition as unknown as Element),
    unknowns: (k: number) => elliptic.definition.unknowns(k, { condense: true }),
  },
  "raviart-thomas": raviartThomasElement,
};

/**
 * Diffusion and reaction, solved on subdomains Ω_j that meet in faces only. Each is factored once. What is left,
 * S_j u_j − g_j = λ_j on its shared faces, with equal values u and opposite fluxes λ on both sides, is iterated for.
 */
export const domainDecomposition = defineScheme(
  {
    ...diffusionEquation,
    name: "domain-decomposition",
    element: "that of elliptic or of interface, solved on subdomains",
    citation:
      "C. Wang, J. Wang, S. Zhang, A parallel iterative procedure for weak Galerkin methods for second order elliptic problems",
    dimensions,
    degree,
    system: "definite",
    stabilizer: ({ element }) => element === "reduced",
    coefficients: {
      ...coefficients,
      reaction: { ...coefficients.reaction, atLeast: 0, advice: "the scheme elliptic takes a negative one" },
    },
    fields: {
      ...diffusionEquation.fields,
      subdomain: { description: "the number of the cell's subdomain, from 0", shape: "scalar" },
    },
    options: {
      element: {
        description: "raviart-thomas needs simplices",
        choices: ["reduced", "raviart-thomas"],
        default: "reduced",
      },
      subdomains: {
        description: "how many; or a list of cell tags; or a whole number for each cell, as an array or a formula",
        default: undefined,
        partition: true,
      },
      method: {
        description: "the iteration between the subdomains",
        choices: ["bddc", "gmres", "robin"],
        default: "bddc",
      },
      beta: {
        description: "β of robin and gmres; by default from the mesh and the diffusion",
        default: undefined,
        atLeast: 0,
      },
      sweeps: { description: "for robin: do exactly so many", default: undefined, atLeast: 1 },
    },

    check({ mesh, options: { element, method, beta, sweeps } }) {
      const refuse = (option: string, reason: string): never => {
        throw new ProblemError(["options", option], reason);
      };
      if (beta === 0) refuse("beta", "must be positive");
      if (beta !== undefined && method === "bddc")
        refuse("beta", "has no meaning for bddc; set options.method to robin or gmres");
      if (sweeps !== undefined && method !== "robin")
        refuse("sweeps", `has no meaning for ${method}; set options.method to robin`);
      if (!Number.isInteger(sweeps ?? 1)) refuse("sweeps", `must be a whole number, but is ${sweeps}`);
      if (element !== "reduced") requireSimplices(mesh, ["mesh"], `the element ${element}`, "The element reduced");
    },

    unknowns: (k, { element }) => ELEMENTS[element].unknowns(k),
    cell: (local, data) => ELEMENTS[local.options.element].cell(local, data),

    decomposition: {
      option: "subdomains",
      solve(problem, { method, beta, sweeps }) {
        if (method === "bddc") return solveByBddc(problem);
        return method === "gmres" ? solveByGmres(problem, beta) : solveBySweeps(problem, beta, sweeps);
      },
    },

    outputs: {
      flux: (local, data) => ELEMENTS[local.options.element].outputs.flux(local, data),
      subdomain: { from: (local) => interior(local.unknown("u")), value: (_, local: CellForm) => local.subdomain },
    },
  },
  import.meta.url,
);

/** What `domainDecomposition.solve` takes. */
export type DomainDecompositionProblem = ProblemOf<typeof domainDecomposition>;
