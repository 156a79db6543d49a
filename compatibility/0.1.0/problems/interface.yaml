version: 1
scheme: interface
degree: 1
mesh:
  generate: triangles
  n: 8
  regions: { inclusion: "max(abs(x - 0.5), abs(y - 0.5)) < 0.25" }
regions:
  rest: { diffusion: 1, exact: sin(pi*x) * cos(pi*y) }
  inclusion: { diffusion: 1000, exact: 2 + exp(x) * sin(2*y) }
boundary:
  right: { neumann: exact }
  default: { dirichlet: exact }
probes:
  inside: { at: [0.25, 0.5], region: inclusion }
