version: 1
scheme: maxwell
degree: 1
mesh: { generate: hexahedra, n: 2 }
coefficients:
  reluctivity: 1
exact:
  u: [exp(y*z), z/(x + 1), exp(x*y)]
  p: exp(-x*y*z)
boundary:
  default: { tangential: exact, p: exact }
probes:
  P: [0.3, 0.3, 0.3]
