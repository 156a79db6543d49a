version: 1
scheme: full-element
degree: 2
mesh: { generate: hexagons, n: 8 }
coefficients: { diffusion: 1 + x*y }
exact: sin(pi*x) * exp(y)
boundary:
  right: { neumann: exact }
  default: { dirichlet: exact }
