# A ceramic rod across a uniform electric field E. u is the potential, and the flux is the displacement D.
# Inside, the field is uniform: 2E / (1 + 9) = 200 V/m, so u = −1 V at the probe.
scheme: interface
degree: 1
mesh: rod.msh
parameters: { epsilon0: 8.854e-12, E: 1000, R: 0.01 }
regions: # permittivity, in F/m
  rod: { diffusion: 9 * epsilon0 }
  air: { diffusion: epsilon0 }
boundary: # the field of the rod in open space
  box: { dirichlet: -E * x * (1 - 0.8 * R^2 / (x^2 + y^2)) }
probes: { inside: [0.005, 0] }
