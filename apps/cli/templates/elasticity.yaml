# Linear elasticity: −∇·σ(u) = f.
# Try `wgfem solve FILE -o stress.vtu` and `wgfem converge FILE`.
version: 1
scheme: elasticity
degree: 2 # of the displacement, from 1 to 8

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh: { generate: hexagons, n: 8 }

options:
  plane: strain # or stress, for a thin plate

coefficients:
  young: 210e9
  poisson: 0.3 # or give lambda and mu instead of these two
  # source: [0, -77e3] # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact: [1e-4 * sin(x) * exp(y), 1e-4 * cos(x + y)]

boundary: # by face tag. A face with no condition is free. There are also `pressure: p` and `slip: true`.
  left: { displacement: [0, null], traction: [null, exact] } # null leaves a component to the other condition
  bottom: { displacement: exact }
  default: { traction: exact } # σn

probes:
  corner: [1, 1]
