# A square plate with one side at 100 °C and three at 0 °C. The data jump at two corners, where the penalty lets u pass
# smoothly between them. By symmetry the center is at 25 °C.
scheme: weak-dirichlet
mesh: { generate: hexagons, n: 24, scale: 0.2 }
coefficients: { diffusion: 237 } # W/(m K)
boundary:
  top: { dirichlet: 100 }
  default: { dirichlet: 0 }
probes: { center: [0.1, 0.1] }
