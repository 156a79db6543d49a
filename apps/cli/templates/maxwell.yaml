# The static Maxwell equations: ∇×(ν∇×u) − ∇p = f and ∇·u = g, in 3D.
# Try `wgfem solve FILE -o field.vtu` and `wgfem converge FILE --levels 3`.
version: 1
scheme: maxwell
degree: 1 # of u, from 1 to 8; p has one less, so at degree 1 its h1 error does not fall

# A generated mesh has the sides left, right, bottom, top, back and front. For a Gmsh file, write `mesh: part.msh`.
mesh: { generate: hexahedra, n: 2 }

coefficients:
  reluctivity: 1 # ν: a number, a formula or a matrix
  # source: [0, 0, 1] # f. Left out, it follows from `exact`; without that it is 0.
  # divergence: 0 # g, likewise

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact:
  u: [exp(y*z), z/(x + 1), exp(x*y)]
  p: exp(-x*y*z)

boundary: # by face tag. Every boundary face needs a condition.
  default: { tangential: exact, p: exact } # p is 0 if left out

probes:
  P: [0.3, 0.3, 0.3]
