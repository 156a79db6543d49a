# Diffusion and reaction on cells with curved edges: −∇·(a∇u) + cu = f.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`.
version: 1
scheme: curved
degree: 3 # from 1 to 8

# A disc has the boundary `outer`, and an annulus also `inner`. A Gmsh file of order 2 or more brings its own curves.
mesh:
  generate: annulus # or disc
  n: 2
  innerRadius: 0.4
  # curves: { hole: { circle: { center: [0, 0], radius: 0.4 } } } # bends the faces of a tag

coefficients:
  diffusion: 1 # a: a number, a formula or a matrix
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: (1 - x^2 - y^2) * exp(x)

boundary: # by face tag. A face with no condition is insulated.
  outer: { dirichlet: 0 }
  inner: { neumann: exact } # a∇u·n, with n pointing out

probes:
  P: [0, 0.7]
