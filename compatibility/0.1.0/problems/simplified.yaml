version: 1
scheme: simplified
mesh: { generate: voronoi, n: 16 }
coefficients:
  diffusion: 1
  velocity: [1, 2]
  reaction: 1
exact: sin(pi*x) * sin(pi*y) + x^2 - y^2
boundary:
  right: { neumann: exact }
  default: { dirichlet: exact }
probes:
  center: [0.5, 0.5]
