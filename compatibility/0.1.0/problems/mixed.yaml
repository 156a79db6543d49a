version: 1
scheme: mixed
degree: 1
mesh: { generate: voronoi, n: 8 }
coefficients:
  diffusion: [[1 + x^2, x*y], [x*y, 1 + y^2]]
exact: sin(pi*x) * cos(pi*y)
boundary:
  left: { dirichlet: 0 }
  right: { neumann: exact }
  default: { dirichlet: exact }
probes:
  P: [0.5, 0.25]
