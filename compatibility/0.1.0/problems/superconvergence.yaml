version: 1
scheme: superconvergence
mesh:
  generate: quadrilaterals
  n: [8, 12]
  map: [x * (1 + x) / 2, y]
options:
  boundaryValues: corrected
coefficients:
  diffusion: [[2, 0], [0, 1]]
exact: exp(x) * sin(2*y)
boundary:
  default: { dirichlet: exact }
probes:
  P: [0.5, 0.3]
