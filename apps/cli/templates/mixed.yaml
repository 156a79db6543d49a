# Diffusion or Darcy flow by the mixed method: −∇·(a∇u) + cu = f, with the flux −a∇u as an unknown.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`.
version: 1
scheme: mixed
degree: 1 # of the flux, from 0 to 8; u has one more

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh: { generate: voronoi, n: 8 }

coefficients:
  diffusion: [[1 + x^2, x*y], [x*y, 1 + y^2]] # a: a number, a formula or a matrix
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: sin(pi*x) * cos(pi*y)

boundary: # by face tag. Nothing flows through a face with no condition.
  left: { dirichlet: 0 }
  right: { neumann: exact } # a∇u·n, with n pointing out
  default: { dirichlet: exact }

probes:
  P: [0.5, 0.25]
