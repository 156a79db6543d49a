# An interface problem with rough data: −∇·(a∇u) + ∇·(βu) + cu = f.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`.
version: 1
scheme: pd-interface
degree: 2 # of the multiplier, from 1 to 8; u has one less

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh:
  generate: triangles
  n: 8
  regions: { core: abs(x - 0.5) < 0.25 and abs(y - 0.5) < 0.25 } # the other cells are `rest`

coefficients:
  diffusion: 1 # a: a number, a formula or a matrix
  velocity: [1, 1] # β
  reaction: 1 # c
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: sin(pi*x) * sin(pi*y)

regions: # overrides, by cell tag
  core: { diffusion: 100, exact: 10 - x^2 - y^2 }

interfaces: # jump: u on the first side minus the second. fluxJump: (a∇u − βu)·n, summed over both sides.
  - { between: [core, rest], jump: exact, fluxJump: exact }

boundary: # by face tag. Every boundary face needs a value, which may jump.
  default: { dirichlet: exact }

probes:
  center: [0.5, 0.5]
