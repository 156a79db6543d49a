# A pollutant that is carried down a river, disperses and decays. Its concentration falls like exp(−mx), with
# m = (√(U² + 4Dk) − U) / 2D, so from 10 mg/l to 6.924 mg/l after 2 km.
scheme: simplified
mesh: { generate: hexagons, n: [120, 6], box: [[0, 0], [4000, 100]] }
coefficients:
  velocity: [0.5, 0] # U, in m/s
  diffusion: 240 # D, in m²/s
  reaction: 1e-4 # k, in 1/s
boundary:
  left: { dirichlet: 10 }
probes: { bridge: [2000, 50] }
