version: 1
scheme: pd-interface
degree: 2
mesh:
  generate: triangles
  n: 8
  regions: { core: abs(x - 0.5) < 0.25 and abs(y - 0.5) < 0.25 }
coefficients:
  diffusion: 1
  velocity: [1, 1]
  reaction: 1
exact: sin(pi*x) * sin(pi*y)
regions:
  core: { diffusion: 100, exact: 10 - x^2 - y^2 }
interfaces:
  - { between: [core, rest], jump: exact, fluxJump: exact }
boundary:
  default: { dirichlet: exact }
probes:
  center: [0.5, 0.5]
