# A steel plate with a hole, pulled in x by 100 MPa. By Kirsch's solution for an infinite plate, the stress at the top
# of the hole is three times that, and at its side −100 MPa.
scheme: elasticity
degree: 2
mesh: quarter.msh
options: { plane: stress }
coefficients: { young: 210e9, poisson: 0.3 }
boundary:
  symmetry: { slip: true }
  pulled: { traction: [100e6, 0] }
probes:
  top: [0, 0.01]
  side: [0.01, 0]
