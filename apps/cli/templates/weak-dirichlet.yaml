# Diffusion and reaction, −∇·(a∇u) + cu = f, with a penalty for the Dirichlet data.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`.
version: 1
scheme: weak-dirichlet
degree: 2 # from 1 to 8

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh: { generate: hexagons, n: 8 }

options:
  penalty: integral # or points
  # alpha: 4 # The penalty grows like h^−alpha, which caps the order at alpha. Left out, it is twice the degree.

coefficients:
  diffusion: [[1 + x^2, x*y/4], [x*y/4, 1 + y^2]] # a: a number, a formula or a matrix
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: cos(x + 1) * sin(2*y - 1)

boundary: # by face tag. A face with no condition is insulated.
  default: { dirichlet: exact }

probes:
  center: [0.5, 0.5]
