version: 1
scheme: domain-decomposition
degree: 2
mesh: { generate: hexagons, n: 12 }
options:
  subdomains: 9
  method: bddc
  element: reduced
coefficients:
  diffusion: 2 - x*(1 - x)
  reaction: 1
exact: 64 * x^2 * (1 - x)^2 * y^2 * (1 - y)^2
boundary:
  default: { dirichlet: exact }
probes:
  center: [0.5, 0.5]
