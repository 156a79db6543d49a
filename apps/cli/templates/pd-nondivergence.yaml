# An elliptic equation in non-divergence form: −a : D²u = f.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`.
version: 1
scheme: pd-nondivergence
degree: 3 # from 2 to 8. At degree 2, the jumps of this a cost an order in l2.

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh: { generate: quadrilaterals, n: 4, box: [[-1, -1], [1, 1]] }

options:
  element: general # or continuous, on triangles and tetrahedra

coefficients:
  diffusion: [[2, sign(x*y)], [sign(x*y), 2]] # a. It may jump, and is never differentiated.
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: sin(2*x) * exp(y)

boundary: # by face tag. Every boundary face needs a value.
  default: { dirichlet: exact }

probes:
  P: [0.3, 0.3]
