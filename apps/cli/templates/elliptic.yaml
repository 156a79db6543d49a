# Diffusion and reaction: −∇·(a∇u) + cu = f.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`.
version: 1
scheme: elliptic
degree: 2 # of the polynomials in the cells, from 1 to 8

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh:
  generate: hexagons # or triangles, quadrilaterals, voronoi, chevrons; in 3D tetrahedra, hexahedra, prisms
  n: 8

parameters: # names for the formulas
  waves: 1

coefficients:
  diffusion: 1 + x*y # a: a number, a formula, or a matrix such as [[2, 0], [0, 1]]
  reaction: 0 # c
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: sin(waves*pi*x) * exp(y)

boundary: # by face tag. A face with no condition is insulated.
  left: { dirichlet: 0 }
  right: { neumann: exact } # a∇u·n, with n pointing out
  top: { robin: { coefficient: 5, ambient: exact } } # −a∇u·n = coefficient·(u − ambient)
  default: { dirichlet: exact }

probes:
  center: [0.5, 0.5]
