# Diffusion and reaction, −∇·(a∇u) + cu = f, solved on subdomains.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`; with Open MPI, also `mpirun -n 2 wgfem solve FILE`.
version: 1
scheme: domain-decomposition
degree: 2 # from 1 to 8

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh: { generate: hexagons, n: 12 }

options:
  subdomains: 9 # how many; or a list of cell tags. The field `subdomain` shows them.
  method: bddc # or robin, the paper's iteration; or gmres, which accelerates that
  element: reduced # or raviart-thomas, on triangles and tetrahedra

coefficients:
  diffusion: 2 - x*(1 - x) # a: a number, a formula or a matrix
  reaction: 1 # c, from 0 up
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: 64 * x^2 * (1 - x)^2 * y^2 * (1 - y)^2

boundary: # by face tag. A face with no condition is insulated.
  default: { dirichlet: exact }

probes:
  center: [0.5, 0.5]
