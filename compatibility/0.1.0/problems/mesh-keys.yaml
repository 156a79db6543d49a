scheme: elliptic
mesh:
  generate: hexagons
  n: [12, 6]
  box: [[0, 0], [2, 1]]
  map: [x, y * (1 + 0.2*sin(pi*x))]
  scale: 1e-3
  regions: { core: "hypot(x - 1e-3, y - 5e-4) < 3e-4" }
  boundaries: { heater: ny < -0.9 and x < 1e-3 }
  refine: 1
regions: { core: { diffusion: 100 } }
boundary: { heater: { neumann: 1e4 }, right: { dirichlet: 20 } }
