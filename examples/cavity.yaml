# The lid-driven cavity, at a Reynolds number near zero: glycerin in a box of 1 cm, under a lid that moves at 1 mm/s.
# The vortex turns about (0.5, 0.765) times the side, and the fluid at the center moves back at 0.205 of the lid's speed.
scheme: stokes
degree: 3
mesh: { generate: quadrilaterals, n: 32, scale: 0.01 }
coefficients: { viscosity: 1.4 } # Pa s
boundary:
  top: { velocity: [1e-3, 0] }
  default: { velocity: [0, 0] }
probes:
  center: [0.005, 0.005]
  vortex: [0.005, 0.00765]
