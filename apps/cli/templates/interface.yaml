# Diffusion across interfaces, on triangles or tetrahedra: −∇·(a∇u) + cu = f.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`.
version: 1
scheme: interface
degree: 1 # of u and the flux, from 0 to 8

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh:
  generate: triangles
  n: 8
  regions: { inclusion: "max(abs(x - 0.5), abs(y - 0.5)) < 0.25" } # the other cells are `rest`

# `exact` is optional. With it the errors are reported, and the source and the jumps follow from it.
regions: # coefficients, by cell tag
  rest: { diffusion: 1, exact: sin(pi*x) * cos(pi*y) }
  inclusion: { diffusion: 1000, exact: 2 + exp(x) * sin(2*y) }

# interfaces: # u in the first region minus u in the second, and a∇u·n summed over both sides
#   - { between: [inclusion, rest], jump: 1, fluxJump: 0 }

boundary: # by face tag. A face with no condition is insulated.
  right: { neumann: exact } # a∇u·n, with n pointing out
  default: { dirichlet: exact }

probes:
  inside: { at: [0.25, 0.5], region: inclusion }
