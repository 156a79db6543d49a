version: 1
scheme: weak-dirichlet
degree: 2
mesh: { generate: hexagons, n: 8 }
options:
  penalty: integral
coefficients:
  diffusion: [[1 + x^2, x*y/4], [x*y/4, 1 + y^2]]
exact: cos(x + 1) * sin(2*y - 1)
boundary:
  default: { dirichlet: exact }
probes:
  center: [0.5, 0.5]
