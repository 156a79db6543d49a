# Stokes flow: −∇·σ = f and ∇·u = 0.
# Try `wgfem solve FILE -o flow.vtu` and `wgfem converge FILE`.
version: 1
scheme: stokes
degree: 2 # of the velocity, from 1 to 8; the pressure has one less

# A generated mesh has the sides left, right, bottom and top. For a Gmsh file, write `mesh: part.msh`.
mesh: { generate: hexagons, n: 8 }

options:
  form: gradient # σ = ν∇u − pI. For a viscosity that varies take stress: σ = 2νε(u) − pI.

coefficients:
  viscosity: 1
  # source: [0, -9.81] # f. Left out, it follows from `exact`; without that it is 0.

# Optional. With it the errors are reported, and any boundary value may be the word `exact`.
exact:
  velocity: [sin(pi*x) * cos(pi*y), -cos(pi*x) * sin(pi*y)]
  pressure: x*y

boundary: # by face tag. A face with no condition is an open outlet.
  left: { slip: true }
  right: { traction: exact } # σn
  default: { velocity: exact } # a component that is null stays free

probes:
  P: [0.5, 0.25]
