# Pure transport: β·∇u + cu = f.
# Try `wgfem solve FILE -o u.vtu` and `wgfem converge FILE`.
version: 1
scheme: pd-convection
degree: 2 # from 1 to 8

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh: { generate: hexagons, n: 8 }

options:
  tau1: 1 # the weight of the residual in the cells
  tau2: 1 # With 0 the equation holds exactly against the multipliers, and the system is indefinite.

coefficients:
  velocity: [1 + y, 1] # β
  reaction: 1 # c
  # source: 1 # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: sin(2*x) * exp(y)

boundary: # by face tag. Every face through which the flow enters needs a value.
  left: { dirichlet: 0 }
  bottom: { dirichlet: exact }

probes:
  outlet: [1, 1]
