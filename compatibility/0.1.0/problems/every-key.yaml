version: 1
scheme: elliptic
degree: 2
mesh:
  generate: quadrilaterals
  n: 8
  regions: { insert: x < 0.25 and y > 0.5 }
parameters: { steel: 52, r: "hypot(x, y)" }
coefficients: { diffusion: steel, source: 1000*exp(-r^2) }
regions:
  insert: { diffusion: [[10, 0], [0, 1]] }
boundary:
  bottom: { dirichlet: 100 }
  default: { robin: { coefficient: 750, ambient: 0 } }
interfaces:
  - { between: [insert, rest], jump: 5 }
probes:
  middle: [0.5, 0.5]
  inside: { at: [0.25, 0.75], region: insert }
stabilizer: auto
solver: auto
