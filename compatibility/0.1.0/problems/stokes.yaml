version: 1
scheme: stokes
degree: 2
mesh: { generate: hexagons, n: 8 }
options:
  form: gradient
coefficients:
  viscosity: 1
exact:
  velocity: [sin(pi*x) * cos(pi*y), -cos(pi*x) * sin(pi*y)]
  pressure: x*y
boundary:
  left: { slip: true }
  right: { traction: exact }
  default: { velocity: exact }
probes:
  P: [0.5, 0.25]
