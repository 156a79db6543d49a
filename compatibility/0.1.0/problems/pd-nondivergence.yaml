version: 1
scheme: pd-nondivergence
degree: 3
mesh: { generate: quadrilaterals, n: 4, box: [[-1, -1], [1, 1]] }
options:
  element: general
coefficients:
  diffusion: [[2, sign(x*y)], [sign(x*y), 2]]
exact: sin(2*x) * exp(y)
boundary:
  default: { dirichlet: exact }
probes:
  P: [0.3, 0.3]
