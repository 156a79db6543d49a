# Groundwater flow along three layers, 100 m long, under a head that falls by 2 m. u is the head and the flux is
# Darcy's velocity. The discharge for each meter of width is Σ(conductivity × thickness) × 2/100 = 4.40012e-5 m²/s.
scheme: mixed
degree: 1
mesh:
  generate: quadrilaterals
  n: [20, 10]
  box: [[0, 0], [100, 10]]
  regions: { gravel: y < 2, clay: 2 < y < 8, sand: y > 8 }
regions: # hydraulic conductivity, in m/s
  gravel: { diffusion: 1e-3 }
  clay: { diffusion: [[1e-8, 0], [0, 1e-9]] }
  sand: { diffusion: 1e-4 }
boundary:
  left: { dirichlet: 12 }
  right: { dirichlet: 10 }
probes:
  gravel: [50, 1]
  sand: [50, 9]
