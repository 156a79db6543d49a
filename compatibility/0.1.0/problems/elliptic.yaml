version: 1
scheme: elliptic
degree: 2
mesh:
  generate: hexagons
  n: 8
parameters:
  waves: 1
coefficients:
  diffusion: 1 + x*y
  reaction: 0
exact: sin(waves*pi*x) * exp(y)
boundary:
  left: { dirichlet: 0 }
  right: { neumann: exact }
  top: { robin: { coefficient: 5, ambient: exact } }
  default: { dirichlet: exact }
probes:
  center: [0.5, 0.5]
