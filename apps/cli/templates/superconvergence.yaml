# Diffusion and reaction on a tensor grid, −∇·(a∇u) + cu = f, with a gradient of order 2 at the centers of the cells.
# Try `wgfem solve FILE -o u.csv` and `wgfem converge FILE`.
version: 1
scheme: superconvergence # Its only degree is 1.

# A generated mesh has the sides left, right, bottom and top. The cells must be rectangles along the axes.
mesh:
  generate: quadrilaterals
  n: [8, 12]
  map: [x * (1 + x) / 2, y] # x may depend only on x, and y only on y

options:
  boundaryValues: corrected # or projection

coefficients:
  diffusion: [[2, 0], [0, 1]] # a: a number, a formula or a diagonal matrix
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
# The h1 error covers whole cells, so it has order 1. A .csv file gives the gradient at their centers.
exact: exp(x) * sin(2*y)

boundary: # by face tag. A face with no condition is insulated.
  default: { dirichlet: exact }

probes:
  P: [0.5, 0.3]
