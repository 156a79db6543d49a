version: 1
scheme: pd-cauchy
degree: 2
mesh: { generate: quadrilaterals, n: 8 }
coefficients:
  diffusion: 1
exact: sin(2*x) * exp(y)
boundary:
  top: none
  default: { dirichlet: exact, neumann: exact }
probes:
  hidden: [0.5, 1]
