# Convection, diffusion and reaction, with one unknown on each face: −∇·(a∇u) + β·∇u + cu = f.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`.
version: 1
scheme: simplified # Its only degree is 1.

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh: { generate: voronoi, n: 16 }

coefficients:
  diffusion: 1 # a. There is no upwinding, so keep |β|h below 2a.
  velocity: [1, 2] # β
  reaction: 1 # c
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: sin(pi*x) * sin(pi*y) + x^2 - y^2

boundary: # by face tag. Nothing diffuses through a face with no condition.
  right: { neumann: exact } # a∇u·n, with n pointing out
  default: { dirichlet: exact }

probes:
  center: [0.5, 0.5]
