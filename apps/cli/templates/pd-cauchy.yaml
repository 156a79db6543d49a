# The Cauchy problem for −∇·(a∇u) = f: both conditions on some faces, and none on others.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`.
version: 1
scheme: pd-cauchy
degree: 2 # from 1 to 8. A higher degree amplifies noise in the data more.

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh: { generate: quadrilaterals, n: 8 }

coefficients:
  diffusion: 1 # a: a number, a formula or a matrix
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: sin(2*x) * exp(y)

boundary: # by face tag: dirichlet, neumann, both, or none
  top: none # This makes the problem ill-posed, and every solve warns of that.
  default: { dirichlet: exact, neumann: exact } # u and a∇u·n

probes:
  hidden: [0.5, 1]
