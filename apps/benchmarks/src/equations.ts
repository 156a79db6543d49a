// What each scheme solves in the benchmark, with the source written out. Here w is ω, and d the dimension.
const poisson = { coefficients: { source: "d*w^2*W" }, condition: { dirichlet: 0 }, exact: "W" };
const transport = {
  ...poisson,
  coefficients: { velocity: [1, 1], reaction: 1, source: "(2*w^2 + 1)*W + w*sin(w*(x + y))" },
};

export const EQUATIONS = {
  elliptic: poisson,
  interface: poisson,
  "weak-dirichlet": poisson,
  superconvergence: poisson,
  mixed: poisson,
  "domain-decomposition": poisson,
  curved: { ...poisson, condition: { dirichlet: "W" } },
  simplified: transport,
  "pd-nondivergence": {
    coefficients: {
      diffusion: [
        [3, 1],
        [1, 2],
      ],
      source: "w^2*(5*W - 2*cos(w*x)*cos(w*y))",
    },
    condition: { dirichlet: 0 },
    exact: "W",
  },
  "pd-cauchy": {
    coefficients: { source: "2*w^2*W" },
    condition: { dirichlet: 0, neumann: "w*(nx*cos(w*x)*sin(w*y) + ny*sin(w*x)*cos(w*y))" },
    except: { top: "none" },
    exact: "W",
  },
  "pd-interface": transport,
  "pd-convection": {
    coefficients: { velocity: [1, 1], reaction: 1, source: "W + w*sin(w*(x + y))" },
    condition: { dirichlet: 0 },
    except: { top: "none", right: "none" },
    exact: "W",
  },
  stokes: {
    coefficients: {
      source: [
        "2*w^2*(1 - 2*cos(2*w*x))*sin(2*w*y) + w*cos(w*x)*sin(w*y)",
        "-2*w^2*(1 - 2*cos(2*w*y))*sin(2*w*x) + w*sin(w*x)*cos(w*y)",
      ],
    },
    condition: { velocity: [0, 0] },
    exact: { velocity: ["sin(w*x)^2*sin(2*w*y)", "-sin(2*w*x)*sin(w*y)^2"], pressure: "W" },
  },
  elasticity: {
    coefficients: { lambda: 1, mu: 1, source: ["w^2*(4*W + 2*cos(w*x)*cos(w*y))", "-w^2*(4*W + 2*cos(w*x)*cos(w*y))"] },
    condition: { displacement: [0, 0] },
    exact: ["W", "-W"],
  },
  maxwell: {
    coefficients: { source: [0, 0, "2*w^2*sin(w*x)*sin(w*y)"], divergence: 0 },
    condition: { tangential: [0, 0, 0] },
    exact: [0, 0, "sin(w*x)*sin(w*y)"],
  },
};
