version: 1
scheme: curved
degree: 3
mesh:
  generate: annulus
  n: 2
  innerRadius: 0.4
coefficients:
  diffusion: 1
exact: (1 - x^2 - y^2) * exp(x)
boundary:
  outer: { dirichlet: 0 }
  inner: { neumann: exact }
probes:
  P: [0, 0.7]
