version: 1
scheme: pd-convection
degree: 2
mesh: { generate: hexagons, n: 8 }
options:
  tau1: 1
  tau2: 1
coefficients:
  velocity: [1 + y, 1]
  reaction: 1
exact: sin(2*x) * exp(y)
boundary:
  left: { dirichlet: 0 }
  bottom: { dirichlet: exact }
probes:
  outlet: [1, 1]
