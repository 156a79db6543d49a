version: 1
scheme: elasticity
degree: 2
mesh: { generate: hexagons, n: 8 }
options:
  plane: strain
coefficients:
  young: 210e9
  poisson: 0.3
exact: [1e-4 * sin(x) * exp(y), 1e-4 * cos(x + y)]
boundary:
  left: { displacement: [0, null], traction: [null, exact] }
  bottom: { displacement: exact }
  default: { traction: exact }
probes:
  corner: [1, 1]
